use std::process::{Command, Stdio};

use insta::assert_snapshot;

use crate::{lr, run, scratch, textbook_file};

#[test]
fn check_explains_conflicts_unless_they_are_expected() {
    let run = lr("check", &textbook_file("dangling_else"), "");
    assert_eq!(run.status, 1);
    assert_snapshot!(run.out);
    let expecting = |count| scratch(&format!("expect{count}.y"), format!("%expect {count}\n%%\ne: e '+' e | 'n'"));
    assert_eq!([1, 2].map(|count| lr("check", &expecting(count), "").status), [0, 1]);
}

#[test]
fn parse_gives_verdicts_and_exact_expectations() {
    let file =
        scratch("parse.y", "%token NUM ARROW \"->\"\n%%\ns: v '!' | '[' v ']' | '(' v ')' | v \"->\" ' '; v: NUM;");
    for method in ["lr0", "slr", "lalr", "lr", "canonical"] {
        let run = lr(&format!("parse --method {method}"), &file, "\u{FEFF}NUM '!'\r\nNUM )\n\n[ NUM\t] ]\nNUM -> ' '");
        assert_eq!(
            (run.status, run.out.as_str()),
            (1, "accept\nreject 1: ARROW '!'\nreject 0: NUM '[' '('\nreject 3: $end\naccept\n")
        );
    }
    let run = lr("parse", &file, "NUM !\n( what )\n");
    assert_eq!((run.status, run.errors.as_str()), (2, "error: standard input:2:3: `what` is not a token of parse.y\n"));
}

#[test]
fn parse_shows_every_step() {
    assert_snapshot!(lr("parse --trace --tree", &textbook_file("postfix_logic"), "var var and var or\n").out);
}

#[test]
fn classify_lists_every_method() {
    assert_snapshot!(lr("classify", &textbook_file("lr2_not_lalr2"), "").out);
}

#[test]
fn the_text_report_has_sets_items_and_tables() {
    assert_snapshot!(lr("report", &scratch("report.y", "%left '+'\n%%\ne: e '+' e | 'n' o; o: %empty | '!';"), "").out);
}

const HOSTILE: &str = r#"%%
s: s s | "</script>" | "\"" | '\\' | "<!--" | "&amp;" | "@@" | '\n';"#;

#[test]
fn names_stay_text_in_reports() {
    let file = scratch("hostile.y", HOSTILE);
    let page = lr("report --format html", &file, "").out;
    assert_eq!(
        ["</script>", "<!--", "&quot;&lt;/script&gt;&quot;", "&amp;amp;", "http"]
            .map(|text| page.matches(text).count().min(3)),
        [2, 0, 3, 3, 1]
    );
    let graph = lr("report --format dot", &file, "").out;
    assert!(graph.contains(r#"[label="\"\\\"\""]"#) && graph.contains(r#"[label="'\\\\'"]"#), "{graph}");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_names_as_they_are() {
    let graph = lr("report --format dot", &scratch("hostile-dot.y", HOSTILE), "").out;
    let drawing = run(Command::new("dot").arg("-Tsvg"), graph.as_bytes());
    assert_eq!((drawing.status, drawing.errors.as_str()), (0, ""));
    for text in [">&quot;&lt;/script&gt;&quot;<", r">&quot;\&quot;&quot;<", ">&quot;&amp;amp;&quot;<"] {
        assert!(drawing.out.contains(text), "{text}");
    }
}

#[test]
fn bad_usage_and_limits_give_status_2() {
    let file = textbook_file("blocks");
    for (arguments, message) in [
        ("check --method glr", "glr"),
        ("check --lookahead 5", "1..=4"),
        ("check --method lr0 --lookahead 2", "lr0"),
        ("check --max-states 5", "max_states"),
    ] {
        let run = lr(arguments, &file, "");
        assert!(run.status == 2 && run.errors.contains(message), "{}", run.errors);
    }
    assert_eq!(lr("check", &textbook_file("absent"), "").status, 2);
}

#[test]
fn a_closed_pipe_changes_no_exit_status() {
    for (arguments, grammar, status) in [("report", "blocks", 0), ("check", "dangling_else", 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_lr"));
        command.arg(arguments).arg(textbook_file(grammar)).stdout(writer).stderr(Stdio::piped());
        let output = command.output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(status), Vec::new()));
    }
}

#[test]
fn a_parser_that_loops_names_its_limit() {
    let doubling: String = (0..40).map(|level| format!("e{level}: e{0} e{0};", level + 1)).collect();
    for text in [
        "%left a\n%%\ns: e s a | a; e: %prec a;".to_owned(),
        "%token a END 0\n%%\ns: a t; t: t END | END;".to_owned(),
        format!("%token a\n%%\ns: e0 a; {doubling} e40: ;"),
    ] {
        for arguments in ["parse", "parse --tree"] {
            let run = lr(arguments, &scratch("loop.y", &text), "a\n");
            assert!(run.status == 1 && run.errors.contains("the limit is 65536 steps"), "{text}: {}", run.errors);
        }
    }
}

#[test]
fn a_mid_rule_action_in_a_conflict_is_introduced() {
    let run = lr("check", &scratch("mid-rule.y", "%%\ns: 'a' { f(); } 'b' 'c' | 'a' 'b' 'd';"), "");
    assert!(run.out.contains("an action before the end is an empty rule, `$@1`"), "{}", run.out);
}
