package dev.orthant.io.field;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What is read from bytes is what the JDK reads from strings. */
class FieldProperties {
    private static final int CASES = 2000;
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)([.,]\\d{1,24})?");
    private static final Pattern SCIENTIFIC = Pattern.compile("-?\\d\\.(\\d{1,2}|\\d{4,18})[eE][+-]?\\d{1,3}");
    private static final Pattern TIME = Pattern.compile(
            "(?!0000)(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,6})?)(?:Z|\\+00|\\+00:00)?)?");

    /** Digits follow the field, as they may where quotes were taken out. */
    private static byte[] bytes(String field) {
        return (field + "7".repeat(Bytes.PADDING)).getBytes(UTF_8);
    }

    private static String mutated(String field, Random random) {
        int at = random.nextInt(field.length());
        String signs = "0123456789.,-+:/ TZe";
        String start = field.substring(0, at) + signs.charAt(random.nextInt(signs.length()));
        return switch (random.nextInt(6)) {
            case 0 -> start + field.substring(at + 1);
            case 1 -> start + field.substring(at);
            case 2 -> field.substring(0, at + 1);
            default -> field;
        };
    }

    @Property(tries = 20, seed = "1401")
    void numbersAreHeldAsValuesIfTheyFit(@ForAll long seed) {
        Random random = new Random(seed);
        List<BigInteger> edges = List.of(BigInteger.TWO.pow(63), BigInteger.TWO.pow(64), BigInteger.TEN.pow(18));
        NumberScanner scanner = new NumberScanner();
        for (int each = 0; each < CASES; each++) {
            BigInteger digits = random.nextInt(4) == 0
                    ? edges.get(random.nextInt(3)).add(BigInteger.valueOf(random.nextInt(5) - 2))
                    : new BigInteger(random.nextInt(70), random);
            String plain = new BigDecimal(digits, random.nextBoolean() ? 0 : random.nextInt(27)).toPlainString();
            String field = mutated(
                    (random.nextInt(3) == 0 ? "-" : "") + plain.replace('.', random.nextBoolean() ? '.' : ','), random);
            assertHeldIfItFits(scanner, field);
        }
    }

    private static void assertHeldIfItFits(NumberScanner scanner, String field) {
        int tag = scanner.scan(bytes(field), 0, field.length());
        assertThat(tag != FieldTags.WORD).as(field).isEqualTo(fits(field));
        if (tag != FieldTags.WORD) {
            assertThat(FieldTags.spelling(tag, scanner.value)).isEqualTo(field);
            assertThat(NearestDouble.ofField(tag, scanner.value))
                    .isEqualTo(Double.parseDouble(field.replace(',', '.')));
        }
    }

    private static boolean isScientific(String field) {
        return SCIENTIFIC.matcher(field).matches()
                && -new BigDecimal(field).scale() >= NearestDouble.LEAST_EXPONENT
                && -new BigDecimal(field).scale() <= NearestDouble.GREATEST_EXPONENT;
    }

    private static boolean fits(String field) {
        if (isScientific(field)) {
            return field.matches("-?[1-9]\\.\\d{1,16}[eE]([+-]?0?[1-9]\\d*|\\+?00?)");
        }
        if (!NUMBER.matcher(field).matches()) {
            return false;
        }
        BigDecimal size = new BigDecimal(field.replace(',', '.')).abs();
        boolean negative = field.startsWith("-");
        return !(negative && size.signum() == 0)
                && (size.scale() > 0
                        ? size.precision() <= 18
                        : size.unscaledValue().bitLength() <= (negative ? 63 : 64));
    }

    @Property(tries = 20, seed = "1402")
    void doublesAreRoundedRightlyAlsoNearTheMiddleOfTwo(@ForAll long seed) {
        Random random = new Random(seed);
        NumberScanner scanner = new NumberScanner();
        for (int each = 0; each < CASES; each++) {
            // Around 2^53 the middle has few digits, so there are exact ties.
            int power = random.nextBoolean() ? random.nextInt(2040) - 1020 : 48 + random.nextInt(16);
            double below = Math.scalb(random.nextInt(9) == 0 ? Math.nextDown(2.0) : 1 + random.nextDouble(), power);
            BigDecimal number = new BigDecimal(below)
                    .add(new BigDecimal(Math.ulp(below) / 2))
                    .round(new MathContext(
                            random.nextBoolean() ? 19 : 2 + random.nextInt(19),
                            random.nextBoolean() ? RoundingMode.UP : RoundingMode.DOWN));
            String digits = number.unscaledValue().toString();
            int exponent = number.precision() - number.scale() - 1;
            String field = mutated(
                    (random.nextBoolean() ? "-" : "") + digits.charAt(0) + "." + digits.substring(1)
                            + (random.nextBoolean() ? "e" : exponent < 0 ? "E" : "E+") + exponent,
                    random);
            assertThat(List.of(scanner.scientific(bytes(field), 0, field.length())))
                    .as(field)
                    .isEqualTo(List.of(isScientific(field) ? Double.parseDouble(field) + 0.0 : Double.NaN));
        }
    }

    @Property(tries = 10, seed = "1403")
    void datesAndTimestampsAreThoseOfTheCalendar(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> years = List.of("0000", "0001", "1900", "1969", "2000", "2023", "2024", "9999");
        TimeScanner scanner = new TimeScanner();
        for (int each = 0; each < CASES; each++) {
            String date = years.get(random.nextInt(years.size())) + "-" + two(random.nextInt(14)) + "-"
                    + two(random.nextBoolean() ? random.nextInt(28) : 28 + random.nextInt(5));
            String time = (random.nextBoolean() ? "T" : " ") + two(random.nextInt(25)) + ":" + two(random.nextInt(61))
                    + ":" + two(random.nextInt(61))
                    + ("." + (100_000_000 + random.nextInt(900_000_000))).substring(0, random.nextInt(9))
                    + FieldTags.ZONES.get(random.nextInt(FieldTags.ZONES.size()));
            String field = mutated(random.nextInt(3) == 0 ? date : date + time, random);
            byte[] bytes = bytes(field);
            int tag = TimeScanner.mayBeTime(bytes, 0, field.length())
                    ? scanner.scan(bytes, 0, field.length())
                    : FieldTags.WORD;
            assertThat(tag == FieldTags.WORD ? List.<Long>of() : List.of(scanner.value))
                    .as(field)
                    .isEqualTo(time(field));
            if (tag != FieldTags.WORD) {
                assertThat(FieldTags.spelling(tag, scanner.value)).isEqualTo(field);
            }
        }
    }

    private static String two(int number) {
        return String.valueOf(100 + number).substring(1);
    }

    private static List<Long> time(String field) {
        Matcher parts = TIME.matcher(field);
        try {
            return !parts.matches()
                    ? List.of()
                    : List.of(Values.toLong(
                            parts.group(2) == null
                                    ? LocalDate.parse(field)
                                    : LocalDateTime.parse(parts.group(1) + "T" + parts.group(2))));
        } catch (DateTimeParseException noSuchTime) {
            return List.of();
        }
    }

    @Property(tries = 50, seed = "1404")
    void bytesAreUtf8IfTheyDecodeWithoutLoss(@ForAll long seed) {
        Random random = new Random(seed);
        int[] leads = {'a', 0x80, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xED, 0xEF, 0xF0, 0xF4, 0xF5, 0xF8};
        int[] others = {'a', 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC2};
        for (int each = 0; each < CASES; each++) {
            byte[] bytes = new byte[3 * Bytes.PADDING];
            int start = random.nextInt(12);
            for (int at = start; at < bytes.length; at++) {
                int[] choices = at == start ? leads : others;
                bytes[at] = (byte) choices[random.nextInt(choices.length)];
            }
            byte[] word = Arrays.copyOf(bytes, start + random.nextInt(6));
            assertThat(Utf8Check.isValid(bytes, 0, word.length))
                    .isEqualTo(Arrays.equals(new String(word, UTF_8).getBytes(UTF_8), word));
        }
    }

    @Property(tries = 20, seed = "1406")
    void numbersWithExponentsAreHeldAsValuesIfTheyCanBeSpeltAgain(@ForAll long seed) {
        Random random = new Random(seed);
        NumberScanner scanner = new NumberScanner();
        for (int each = 0; each < CASES; each++) {
            String digits = random.nextInt(9) == 0 ? "9".repeat(20) : new BigInteger(90, random) + "0".repeat(20);
            String field = mutated(
                    (random.nextBoolean() ? "-" : "") + random.nextInt(10) + "."
                            + digits.substring(0, random.nextInt(20)) + (random.nextBoolean() ? "e" : "E")
                            + List.of("", "+", "-").get(random.nextInt(3)) + "0".repeat(random.nextInt(5) / 2)
                            + random.nextInt(random.nextBoolean() ? 12 : 320),
                    random);
            assertHeldIfItFits(scanner, field);
        }
    }

    @Property(tries = 300, seed = "1407")
    void aBatchOfFieldsIsHeldAsEachWouldBeAlone(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> kinds = List.of(
                "0", "12345678", "123456789", "-7.25", "1.5e-07", "2024-02-29", "2024-01-31 10:00:00", "word", "ALL");
        boolean holdsTotals = random.nextBoolean();
        boolean isText = random.nextInt(5) == 0;
        FieldBuffer alone = new FieldBuffer(holdsTotals, isText, field -> false);
        FieldBuffer[] batched = {new FieldBuffer(holdsTotals, isText, field -> false)};
        FieldBatch batch = new FieldBatch(1);
        StringBuilder text = new StringBuilder();
        for (int kind = random.nextInt(kinds.size()); batch.rows < 30; kind += random.nextInt(4) / 3) {
            String usual = kinds.get(kind % kinds.size());
            String field = random.nextInt(9) == 0 ? "" : random.nextInt(4) == 0 ? mutated(usual, random) : usual;
            boolean quoted = random.nextInt(4) == 0;
            alone.add(field, quoted);
            batch.ranges[batch.rows++] =
                    FieldBatch.range(text.length(), text.append(field).length(), quoted);
        }
        batch.flush(bytes(text.toString()), batched);
        assertThat(tagsAndSpellings(batched[0])).isEqualTo(tagsAndSpellings(alone));
    }

    private static List<String> tagsAndSpellings(FieldBuffer buffer) {
        RawColumn column = new RawColumn(List.of(buffer.seal()));
        byte[] tags = column.read(0, column.size(), new RawBatch(column.size())).tags;
        int[] codes = column.codes();
        return IntStream.range(0, codes.length)
                .mapToObj(row -> tags[row] + " " + column.spelling(codes[row]))
                .toList();
    }
}
