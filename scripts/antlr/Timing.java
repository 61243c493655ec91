// Prints the files that a generated parser accepts, and then the least nanoseconds in which it parses them all.
//
// Usage: java Timing LEXER_CLASS PARSER_CLASS START FILE...
//
// Each file is tried with SLL prediction first, as ANTLR's manual advises for speed.
import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

public class Timing {
    /** It goes on until it has run so long, and the last half of that was no faster than the first. */
    static final long MIN_NANOSECONDS = 6_000_000_000L;
    static final int MIN_ROUNDS = 5;
    /** As in timing.rs.in. The clock is not exact enough for one pass over a few small files. */
    static final long ROUND_NANOSECONDS = 100_000_000L;

    static Lexer lexer;
    static Parser parser;
    static Method start;

    public static void main(String[] arguments) throws Exception {
        lexer = (Lexer) Class.forName(arguments[0]).getConstructor(CharStream.class).newInstance(CharStreams.fromString(""));
        parser = (Parser) Class.forName(arguments[1]).getConstructor(TokenStream.class).newInstance(new CommonTokenStream(lexer));
        start = parser.getClass().getMethod(arguments[2]);
        lexer.removeErrorListeners();
        lexer.addErrorListener(new BaseErrorListener() {
            @Override
            public void syntaxError(Recognizer<?, ?> by, Object at, int line, int column, String text, RecognitionException cause) {
                throw new ParseCancellationException();
            }
        });
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());

        List<String> texts = new ArrayList<>();
        for (String path : List.of(arguments).subList(3, arguments.length)) {
            String text = Files.readString(Path.of(path));
            if (accepts(text)) {
                System.out.println(path);
                texts.add(text);
            }
        }
        long least = Long.MAX_VALUE;
        long total = 0;
        long lastGain = 0;
        int passes = 1;
        for (int rounds = 0; rounds < MIN_ROUNDS || total < Math.max(MIN_NANOSECONDS, 2 * lastGain); ) {
            long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            for (int pass = 0; pass < passes; pass++) {
                for (String text : texts) accepts(text);
            }
            long elapsed = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before;
            total += elapsed;
            if (elapsed < ROUND_NANOSECONDS) {
                passes *= 2;
                continue;
            }
            if (elapsed / passes < 0.9 * least) lastGain = total;
            least = Math.min(least, elapsed / passes);
            rounds++;
        }
        System.out.println(least);
    }

    static boolean accepts(String text) throws IllegalAccessException {
        for (PredictionMode mode : List.of(PredictionMode.SLL, PredictionMode.LL)) {
            lexer.setInputStream(CharStreams.fromString(text));
            parser.setTokenStream(new CommonTokenStream(lexer));
            parser.getInterpreter().setPredictionMode(mode);
            try {
                start.invoke(parser);
                if (parser.getCurrentToken().getType() == Token.EOF) return true;
            } catch (InvocationTargetException | ParseCancellationException refusal) {
                // The next mode may do better.
            }
        }
        return false;
    }
}
