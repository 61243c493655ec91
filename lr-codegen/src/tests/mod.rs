mod forks;
mod mutate;
mod robustness;
mod support;
