// What wasm-bindgen makes of the page's CPU worker. This is only for checking the code beside it.
export default function start(from?: { module_or_path: Uint8Array }): Promise<unknown>;
