use magic_tsp_core::Point;
use magic_tsp_formats::{EditError, FindCityError};

use crate::*;

#[test]
fn cities_are_found_by_name_id_or_number() {
    let named = parse("name,x,y\nBern,0,0\nbern,1,1\nLyon,2,2\nCork,3,3\nCork,4,4");
    let found = ["bern", "LYON", " 5 "].map(|query| named.find_city(query));
    assert_eq!(found, [Ok(1), Ok(2), Ok(4)]);
    assert!(named.find_city("Cork").unwrap_err().to_string().ends_with("`4`, `5`"));
    assert!(matches!(named.find_city("6"), Err(FindCityError::Unknown { .. })));

    let from_zero = input("no-eof-from-zero.tsp");
    assert_eq!((from_zero.find_city("0"), from_zero.label(7)), (Ok(0), "7".into()));
    assert!(from_zero.find_city("8").is_err());
}

#[test]
fn edits_keep_the_columns_in_step() {
    let mut document = parse("id,name,x,y,note\n5,A,0,0,a\n9,B,1,1,\n7,C,2,2,c");
    document.remove_city(0).unwrap();
    assert_eq!(document.add_city(Point::new(3.0, 3.0)), Ok(2));
    document.move_city(0, Point::new(4.0, 4.0)).unwrap();
    assert_eq!(document, parse("id,name,x,y,note\n9,B,4,4,\n7,C,2,2,c\n10,,3,3,"));
}

#[test]
fn removing_a_city_renumbers_the_fixed_edges() {
    let instance = input("plain.csv").instance().clone();
    let mut document = Document::from(instance.with_fixed_edges(vec![(0, 1), (0, 5)]).unwrap());
    document.remove_city(1).unwrap();
    assert_eq!(document.instance().fixed_edges(), [(0, 4)]);
}

#[test]
fn a_refused_edit_changes_nothing() {
    let mut document = parse("name,lat,lon\nA,1,2");
    let before = document.clone();
    assert_eq!(document.remove_city(0), Err(EditError::LastCity));
    assert_eq!(document.move_city(1, Point::default()), Err(EditError::NoSuchCity { city: 1 }));
    assert_eq!(document.add_city(Point::new(0.0, 91.0)), Err(EditError::OffTheGlobe));
    assert_eq!(document, before);
    let matrix = magic_tsp_core::Instance::from_matrix(magic_tsp_core::Matrix::new(2), None);
    assert_eq!(Document::from(matrix.unwrap()).remove_city(0), Err(EditError::Matrix));
}

#[test]
fn appended_cities_keep_their_names_and_columns_and_get_new_ids() {
    let mut document = parse("id,name,x,y,demand\n7,Mill,0,0,3\n9,Quay,1,0,4");
    document.append(&parse("id,name,x,y,phone,demand\n7,Inn,2,5,555,8")).unwrap();
    document.rename_city(1, "Old Quay").unwrap();
    let expected = "id,name,x,y,demand,phone\n7,Mill,0,0,3,\n9,Old Quay,1,0,4,\n10,Inn,2,5,8,555";
    assert_eq!(
        written(OutputFormat::Csv, &document, true),
        written(OutputFormat::Csv, &parse(expected), true)
    );
    assert_eq!(
        document.append(&parse("lat,lon\n1,2")),
        Err(magic_tsp_formats::EditError::OtherMetric)
    );
    assert!(document.rename_city(3, "Nowhere").is_err() && document.instance().cities() == 3);
}
