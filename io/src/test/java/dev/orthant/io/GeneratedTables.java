package dev.orthant.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** Seeded tables: ordinary ones, in which no row is a total, and reports whose totals are known. */
final class GeneratedTables {
    /** A report, and the sum of its column v without the totals. */
    record Report(String csv, long sum) {}

    private GeneratedTables() {}

    static String ordinary(Random random, int rows) {
        List<DoubleSupplier> columns = new ArrayList<>();
        StringBuilder csv = new StringBuilder("name");
        for (int left = 1 + random.nextInt(4); left > 0; left--) {
            columns.add(numbers(random, columns));
            csv.append(",v").append(left);
        }
        int names = random.nextBoolean() ? Integer.MAX_VALUE : 2 + random.nextInt(12);
        boolean gaps = random.nextInt(5) == 0;
        List<double[]> table = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            table.add(columns.stream().mapToDouble(DoubleSupplier::getAsDouble).toArray());
        }
        if (random.nextInt(4) == 0) {
            table.sort((first, second) -> Double.compare(second[0], first[0]));
        }
        for (double[] row : table) {
            csv.append(gaps && random.nextInt(10) == 0 ? "\n" : "\nn" + random.nextInt(names));
            for (double value : row) {
                csv.append(',').append(gaps && random.nextInt(10) == 0 ? "" : spelt(value));
            }
        }
        return csv.append('\n').toString();
    }

    private static String spelt(double value) {
        return value == Math.rint(value) ? Long.toString((long) value) : String.format(Locale.ROOT, "%.2f", value);
    }

    /** Counts, amounts, heavy tails, signed values, round figures, a few prices, running numbers, or mostly zeros. */
    private static DoubleSupplier numbers(Random random, List<DoubleSupplier> earlier) {
        double scale = Math.pow(10, 1 + random.nextInt(5));
        double[] prices = random.doubles(2 + random.nextInt(6))
                .map(share -> Math.rint(share * 2000) / 100)
                .toArray();
        int[] next = {earlier.isEmpty() ? 1 : 2000};
        return switch (random.nextInt(9)) {
            case 0 -> () -> 1 + random.nextInt(9);
            case 1 -> () -> Math.rint(random.nextDouble() * scale);
            case 2 -> () -> Math.rint(Math.exp(random.nextGaussian()) * scale) / 100;
            case 3 -> () -> Math.rint(scale / (0.001 + random.nextDouble()) / 10);
            case 4 -> () -> Math.rint(random.nextGaussian() * scale);
            case 5 -> () -> (1 + random.nextInt(20)) * scale / 2;
            case 6 ->
                () -> prices[random.nextInt(prices.length)] * (1 + random.nextInt(4))
                        + prices[random.nextInt(prices.length)];
            case 7 -> () -> next[0]++;
            default -> () -> random.nextInt(3) == 0 ? Math.rint(random.nextDouble() * scale) : 0;
        };
    }

    /** One to three levels of totals, none of them labelled, above or below their parts, exact or rounded. */
    static Report report(Random random) {
        List<String> lines = new ArrayList<>();
        long[] leaves = {0};
        group(random, 1 + random.nextInt(3), random.nextBoolean(), random.nextBoolean(), lines, leaves);
        return new Report("name,v,rate\n" + String.join("\n", lines) + "\n", leaves[0]);
    }

    private static double group(
            Random random, int depth, boolean above, boolean rounded, List<String> lines, long[] leaves) {
        int place = lines.size();
        double value = 0;
        if (depth == 0) {
            value = 200 + Math.exp(random.nextGaussian()) * 3000;
            value = rounded ? value : Math.rint(value);
            leaves[0] += Math.round(value);
        }
        for (int left = depth == 0 ? 0 : 3 + random.nextInt(5); left > 0; left--) {
            value += group(random, depth - 1, above, rounded, lines, leaves);
        }
        int rate = depth == 0 ? 20 + random.nextInt(60) : 50;
        lines.add(above ? place : lines.size(), "n" + random.nextInt(1_000_000) + "," + Math.round(value) + "," + rate);
        return value;
    }
}
