package dev.orthant.io.read;

/**
 * A quick test that spares ordinary tables the search for an outline. Its lowest totals are sums of plain runs of rows, and
 * those runs take up much of the table.
 */
final class TotalRuns {
    /** A run counts if its rows are on average so many times the error that rounding allows. */
    private static final double FAIR = 2;

    /** One run is enough if its sum is so many times that error. */
    private static final double STRIKING = 100_000;

    private static final int FEW_ROWS = 40;
    private static final int STEPS_PER_ROW = 50;

    private TotalRuns() {}

    /** @param upward whether totals stand below their parts */
    static boolean suggestOutline(TotalBlock block, int measure, double unit, boolean upward) {
        double[] numbers = block.numbers(measure);
        int size = numbers.length;
        boolean signed = false;
        for (double number : numbers) {
            signed |= number < 0;
        }
        int step = upward ? -1 : 1;
        long steps = (long) STEPS_PER_ROW * (size + FEW_ROWS);
        int covered = 0;
        for (int index = 0; index < size && steps > 0; index++) {
            double total = numbers[index];
            boolean labelled = block.label(index) != TotalLabel.NONE;
            int reach = signed && !labelled ? TotalTrees.SIGNED_REACH : size;
            double sum = 0;
            int count = 0;
            for (int part = index + step;
                    part >= 0 && part < size && count < reach && Math.abs(total) > 0;
                    part += step) {
                sum += Double.isNaN(numbers[part]) ? 0 : numbers[part];
                count++;
                steps--;
                double error = TotalEvidence.tolerance(unit, count + 1) + 1e-12 * Math.abs(total);
                if (count > 1 && Math.abs(sum - total) <= error) {
                    if (labelled || size < FEW_ROWS || Math.abs(total) >= STRIKING * error) {
                        return true;
                    }
                    covered += Math.abs(total) >= FAIR * error * count ? count : 0;
                    break;
                } else if (!signed && sum > total) {
                    break;
                }
            }
        }
        return 3 * covered > size;
    }
}
