//! Makes three LALRPOP parsers of each grammar: with its own lexer, with logos, and with logos
//! and recursive ascent.

use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let out = Path::new(&env::var("OUT_DIR")?).to_owned();
    for (name, language) in [("json", "json"), ("precedence", "expr"), ("tiers", "expr")] {
        let read = |file: String| fs::read_to_string(Path::new("grammars").join(file));
        let (rules, own, logos) =
            (read(format!("{name}.lalrpop"))?, read(format!("{language}.own"))?, read(format!("{language}.logos"))?);
        let ascent = logos.replace("grammar<", "#[recursive_ascent]\ngrammar<");
        for (variant, head) in [("own", own), ("logos", logos), ("ascent", ascent)] {
            let path = out.join(format!("{name}_{variant}.lalrpop"));
            fs::write(&path, head + &rules)?;
            lalrpop::Configuration::new().set_out_dir(&out).force_build(true).process_file(path)?;
        }
    }
    Ok(())
}
