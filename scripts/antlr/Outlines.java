// Prints ANTLR's own answer for some files, in the form of `lr run --outline`.
//
// Usage: java Outlines START PARSER.g4 [LEXER.g4] < PATHS
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.ParserInterpreter;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.LexerGrammar;

public class Outlines {
    static final BaseErrorListener STOP = new BaseErrorListener() {
        @Override
        public void syntaxError(Recognizer<?, ?> by, Object at, int line, int column, String text, RecognitionException cause) {
            throw new ParseCancellationException();
        }
    };

    final ParserInterpreter parser;
    /** By code point: where it begins in UTF-8. */
    final int[] offsets;
    final List<Token> tokens = new ArrayList<>();
    final List<String> lines = new ArrayList<>();

    Outlines(Grammar lexerGrammar, Grammar parserGrammar, String text) {
        Lexer lexer = lexerGrammar.createLexerInterpreter(CharStreams.fromString(text));
        lexer.removeErrorListeners();
        lexer.addErrorListener(STOP);
        parser = parserGrammar.createParserInterpreter(new CommonTokenStream(lexer));
        parser.removeErrorListeners();
        parser.addErrorListener(STOP);
        int[] points = text.codePoints().toArray();
        offsets = new int[points.length + 1];
        for (int index = 0; index < points.length; index++) {
            offsets[index + 1] = offsets[index] + Character.toString(points[index]).getBytes(StandardCharsets.UTF_8).length;
        }
    }

    public static void main(String[] arguments) throws Exception {
        Path file = Path.of(arguments[1]).toAbsolutePath();
        Tool tool = new Tool(new String[] {"-lib", file.getParent().toString()});
        Grammar lexer = tool.loadGrammar(arguments[arguments.length - 1]);
        Grammar parser = arguments.length == 2 ? lexer : new Grammar(arguments[1], Files.readString(file), lexer, null) {
            @Override
            public void importTokensFromTokensFile() {}
        };
        if (tool.getNumErrors() > 0) System.exit(2);
        int start = parser.getRule(arguments[0]).index;
        try (PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)))) {
            for (String path : new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).lines().toList()) {
                try {
                    List<String> lines = new Outlines(lexer, parser, Files.readString(Path.of(path))).parse(start);
                    out.println("file ok " + path);
                    lines.stream().filter(line -> line != null).forEach(out::println);
                } catch (ParseCancellationException | CharacterCodingException | java.util.EmptyStackException refusal) {
                    out.println("file error " + path);
                }
                out.flush();
            }
        }
    }

    List<String> parse(int start) {
        ParseTree tree = parser.parse(start);
        if (parser.getCurrentToken().getType() != Token.EOF) throw new ParseCancellationException();
        visit(tree);
        return lines;
    }

    /** A rule's line comes before those of its children, and stays null if it covers no token. */
    void visit(ParseTree node) {
        if (node instanceof RuleContext rule) {
            int line = lines.size();
            int first = tokens.size();
            lines.add(null);
            for (int index = 0; index < node.getChildCount(); index++) visit(node.getChild(index));
            if (tokens.size() > first) {
                lines.set(line, "rule " + span(first) + " " + parser.getRuleNames()[rule.getRuleIndex()]);
            }
        } else if (node.getPayload() instanceof Token token && token.getType() != Token.EOF) {
            tokens.add(token);
            String name = parser.getVocabulary().getSymbolicName(token.getType());
            if (name == null) name = parser.getVocabulary().getLiteralName(token.getType());
            lines.add("token " + span(tokens.size() - 1) + " " + name);
        }
    }

    /** From one token to the latest. */
    String span(int first) {
        return offsets[tokens.get(first).getStartIndex()] + " " + offsets[tokens.get(tokens.size() - 1).getStopIndex() + 1];
    }
}
