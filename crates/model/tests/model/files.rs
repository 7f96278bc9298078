//! Weight files: whole, damaged and foreign.

use std::collections::HashMap;

use magic_tsp_core::random_stream;
use magic_tsp_model::{Architecture, ModelError, Weights};
use safetensors::tensor::TensorView;

fn tiny() -> Weights {
    let drawn =
        Weights::untrained(Architecture::Magic { hidden: 3, layers: 1 }, &mut random_stream(1, 0));
    Weights::from_bytes(&drawn.unwrap().to_bytes()).unwrap()
}

fn with_header(from: &str, to: &str) -> Result<Weights, ModelError> {
    let mut bytes = tiny().to_bytes();
    let at = bytes.windows(from.len()).position(|window| window == from.as_bytes()).unwrap();
    bytes[at..at + to.len()].copy_from_slice(to.as_bytes());
    Weights::from_bytes(&bytes)
}

#[test]
fn weights_once_rounded_read_back_the_same() {
    assert_eq!(Weights::from_bytes(&tiny().to_bytes()), Ok(tiny()));
}

#[test]
fn the_shipped_networks_have_their_promised_sizes() {
    assert_eq!(
        Weights::shipped_magic().architecture(),
        Architecture::Magic { hidden: 128, layers: 3 }
    );
    assert!(matches!(Weights::shipped_edge().architecture(), Architecture::RelaxedEdge { .. }));
    assert!(Weights::shipped_edge().to_bytes().len() <= 500_000);
}

#[test]
fn no_truncation_or_flipped_bit_gives_other_weights() {
    let bytes = tiny().to_bytes();
    for at in 0..bytes.len() {
        assert!(Weights::from_bytes(&bytes[..at]).is_err(), "cut at {at}");
        let mut flipped = bytes.clone();
        flipped[at] ^= 1 << (at % 8);
        assert!(
            Weights::from_bytes(&flipped).ok().is_none_or(|weights| weights == tiny()),
            "flipped at {at}"
        );
    }
}

#[test]
fn each_kind_of_wrong_file_is_named() {
    assert!(matches!(Weights::from_bytes(b"x,y\n1,2\n3,4\n"), Err(ModelError::Unreadable(_))));
    let tensor = TensorView::new(safetensors::Dtype::F32, vec![1], &[0; 4]).unwrap();
    let foreign = safetensors::serialize(
        [("weight", tensor)],
        Some(HashMap::from([("format".into(), "pt".into())])),
    );
    assert_eq!(Weights::from_bytes(&foreign.unwrap()), Err(ModelError::Foreign));
    assert_eq!(
        with_header(r#"format_version\":1"#, r#"format_version\":7"#),
        Err(ModelError::Newer(7))
    );
    assert_eq!(with_header(r#"hidden\":3"#, r#"hidden\":0"#), Err(ModelError::Architecture));
    assert!(matches!(with_header(r#"hidden\":3"#, r#"hidden\":4"#), Err(ModelError::Damaged(_))));
}
