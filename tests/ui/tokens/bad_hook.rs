lr_runtime::grammar! {
    parser Names;
    token Semicolon;
    token Forgotten;
    hook {
        scan(at) {
            let is_known = at.fits(token!("else")) || at.fits(token!(S));
            (at.fits(token!(Semicolon)) && !is_known).then(|| at.empty(token!(Semicolom)))
        }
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
