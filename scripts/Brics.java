// Times dk.brics.automaton on pairs of regexes, a pair on each line of a file, as a baseline for docs/figures.md.
// Usage: java -cp /usr/share/java/automaton.jar scripts/Brics.java FILE
import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import java.nio.file.Files;
import java.nio.file.Path;

public class Brics {
    public static void main(String[] args) throws Exception {
        var lines = Files.readAllLines(Path.of(args[0]));
        long best = Long.MAX_VALUE;
        int included = 0;
        // The best of many rounds leaves out the compiler's warm-up.
        for (int round = 0; round < 50; round++) {
            long start = System.nanoTime();
            included = 0;
            for (String line : lines) {
                String[] pair = line.split(" ");
                Automaton a = new RegExp(pair[0]).toAutomaton(), b = new RegExp(pair[1]).toAutomaton();
                included += (a.subsetOf(b) ? 1 : 0) + (b.subsetOf(a) ? 1 : 0);
            }
            best = Math.min(best, System.nanoTime() - start);
        }
        System.out.printf("%d pairs, %d inclusions, %.1f ms%n", lines.size(), included, best / 1e6);
    }
}
