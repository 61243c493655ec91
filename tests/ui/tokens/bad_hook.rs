lr_runtime::grammar! {
    parser Names;
    token Semicolon;
    token Forgotten;
    hook {
        scan(at) { (at.fits(token!(Semicolon)) && !matches!(at.upcoming(), Some(token!("else" | S)))).then(|| at.empty(token!(Semicolom))) }
    }
    pub S = "a" Semicolon Forgotten;
}

lr_runtime::grammar! {
    parser Functions;
    token Made;
    hook { fn scan(at) { Some(at.empty(token!(Made))) } }
    pub S = Made;
}

struct Depth(usize);

lr_runtime::grammar! {
    parser Types;
    hook(depth: Depth) {
        scan(at) { depth.0 += 1; at.empty(token!("a")) }
    }
    pub S = "a";
}

fn main() {}
