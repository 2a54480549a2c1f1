// What every target's shader builds on. With `const D: u32` as the dimension, a target defines
//
//   fn log_density(x: ptr<function, Point>) -> f32
//   fn log_density_and_gradient(x: ptr<function, Point>, gradient: ptr<function, Point>) -> f32
//
// Both return LOG_ZERO where the density is zero. Numbers come from `target_data`, never from
// the shader's text, so one compiled pipeline serves every value of a slider.

alias Point = array<f32, D>;

@group(0) @binding(1) var<storage, read> target_data: array<f32>;
