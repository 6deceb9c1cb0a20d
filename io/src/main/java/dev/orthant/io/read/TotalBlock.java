package dev.orthant.io.read;

import dev.orthant.io.read.TotalColumn.Run;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some rows of a table that is searched for totals. A column is read when it is first asked for. */
final class TotalBlock {
    private static final double FINEST_UNIT = 1e-9;
    private static final double COARSEST_UNIT = 1000;

    /** A shorter column may be all round numbers without having been rounded. */
    private static final int FEWEST_ROUNDED = 4;

    final TotalColumns columns;

    /** The row of the table at each index. */
    final int[] rows;

    private final List<Run> runs;
    private final double[] @Nullable [] numbers;
    private final Map<TotalColumn, String[]> texts = new HashMap<>();
    private @Nullable List<TotalLabel> labels;

    TotalBlock(TotalColumns columns, List<Run> runs) {
        this.columns = columns;
        this.runs = runs;
        rows = runs.stream()
                .flatMapToInt(run -> IntStream.range(run.first(), run.first() + run.count()))
                .toArray();
        numbers = new double[columns.measures().size()][];
    }

    int size() {
        return rows.length;
    }

    int measures() {
        return numbers.length;
    }

    boolean isWhole() {
        return size() == columns.size();
    }

    double[] numbers(int measure) {
        double[] known = numbers[measure];
        if (known == null) {
            known = columns.measures().get(measure).numbers(runs);
            numbers[measure] = known;
        }
        return known;
    }

    String[] texts(TotalColumn column) {
        return texts.computeIfAbsent(column, key -> columns.names().contains(key) ? key.texts(runs) : key.words(runs));
    }

    /** For each measure, the power of ten that its values were rounded to. */
    double[] units() {
        return IntStream.range(0, measures())
                .mapToDouble(measure -> unit(numbers(measure)))
                .toArray();
    }

    private static double unit(double[] values) {
        double unit = values.length < FEWEST_ROUNDED ? 1 : COARSEST_UNIT;
        for (double value : values) {
            while (unit > FINEST_UNIT && Math.abs(value - unit * Math.rint(value / unit)) > 1e-14 * Math.abs(value)) {
                unit /= 10;
            }
        }
        return unit;
    }

    List<TotalLabel> labels() {
        if (labels == null) {
            labels = Arrays.asList(readLabels());
        }
        return labels;
    }

    TotalLabel label(int index) {
        return labels().get(index);
    }

    private TotalLabel[] readLabels() {
        TotalLabel[] found = new TotalLabel[size()];
        Arrays.setAll(found, index -> isFormula(index) ? TotalLabel.CERTAIN : TotalLabel.NONE);
        Map<String, TotalLabel> known = new HashMap<>();
        for (TotalColumn column : labelled()) {
            String[] own = texts(column);
            TotalLabel[] all = new TotalLabel[size()];
            int marked = 0;
            for (int index = 0; index < size(); index++) {
                all[index] = own[index].isEmpty() ? TotalLabel.NONE : known.computeIfAbsent(own[index], TotalLabel::of);
                marked += all[index] == TotalLabel.NONE ? 0 : 1;
            }
            // What nearly every row says, as "Population, total" may, sets no row apart.
            for (int index = 0; index < size() && marked > 0 && 4L * marked <= 3L * size(); index++) {
                found[index] = all[index].isAtLeast(found[index]) ? all[index] : found[index];
            }
        }
        return found;
    }

    private boolean isFormula(int index) {
        return !columns.formulaLines().isEmpty()
                && columns.formulaLines()
                        .contains(columns.table().places().lines().applyAsLong(rows[index]));
    }

    private List<TotalColumn> labelled() {
        return Stream.concat(columns.names().stream(), columns.others().stream())
                .toList();
    }
}
