// What wasm-bindgen makes of ../src/scheduler.rs. This is only for checking the code beside it.
export class Stops {
  static of_array(kind: string, columns: number, values: Float64Array, times: Float64Array): Stops;
  static of_file(
    bytes: Uint8Array,
    columns: string | undefined,
    sheet: string | undefined,
    times: Float64Array,
  ): Stops;
  schedule(flags: string, weights: Uint8Array): Promise<void>;
}

export default function start(from: { module_or_path: Uint8Array }): Promise<unknown>;
