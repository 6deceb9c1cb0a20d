package dev.orthant.io.infer;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.WrittenNumbers;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.infer.AmountSpelling.Amount;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** What the fields of a column show when they are read as amounts with one decimal mark, and whether they go together. */
final class AmountSurvey {
    private static final int MOST_MARKS = 64;
    private static final int FAR_ABOVE_FOOTNOTES = 1000;

    /** The first field that passes a test, and what keeps it from being read as a number, as the rest of a sentence. */
    record Obstacle(Predicate<String> test, Function<String, String> problem) {}

    /** What some field of the column has. */
    private enum Trait {
        /** Anything that a column of plain numbers cannot hold. */
        ADORNMENT,
        /** A number other than zero, with no unit. */
        NO_UNIT,
        /** A number other than zero, with no flag. */
        NO_FLAG,
        /** A point or a comma among the digits. */
        MARK,
        COMMA,
        /** A sign before the digits whose users write a decimal point. */
        POINT_CURRENCY,
        DASH,
        TWO_PARTS,
        /** A flag of bare letters. */
        LETTERS,
        /** One that is less likely a flag than a unit, unless other numbers have none. */
        UNIT_LETTERS,
        /** A single digit in brackets. */
        FOOTNOTE,
        /** Any other number in brackets. */
        LOSS,
        /** A number beside which a single digit in brackets looks out of place. */
        UNLIKE_FOOTNOTE
    }

    final AmountSpelling spelling;
    private final Conventions conventions;
    private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
    private final NarrowestType sizes = new NarrowestType();
    private final Set<String> units = new HashSet<>();
    private final Set<String> signs = new HashSet<>();
    private final Set<String> missing = new HashSet<>();
    private final Set<String> zeros = new HashSet<>();
    private final DigitShapes shapes = new DigitShapes();
    private boolean hasNumbers;

    AmountSurvey(AmountSpelling spelling, Conventions conventions) {
        this.spelling = spelling;
        this.conventions = conventions;
    }

    /** Takes a field with the spaces around it, and says whether it is an amount or a mark. */
    boolean add(String raw) {
        String field = Conventions.strip(raw);
        if (conventions.isNullValue(field) || spelling.isMissing(field)) {
            note(Trait.ADORNMENT, isAdorned(field));
            note(Trait.DASH, isDoubtfulDash(field));
            missing.add(raw);
            return missing.size() <= MOST_MARKS;
        }
        if (shapes.isRepeated(raw)) {
            return true;
        }
        Amount amount = spelling.parse(field);
        if (amount == null) {
            return false;
        }
        hasNumbers = true;
        sizes.add(amount.size());
        if (!unit(amount).isEmpty()) {
            units.add(unit(amount));
        }
        if (amount.digits().isEmpty()) {
            zeros.add(raw);
        } else {
            addSigns(raw, amount);
        }
        addTraits(field, amount);
        return zeros.size() <= MOST_MARKS;
    }

    private void addSigns(String raw, Amount amount) {
        signs.addAll(amount.affixes().signs());
        for (int at = 0; at < raw.length(); at++) {
            if (Conventions.isSpace(raw.charAt(at))) {
                signs.add(raw.substring(at, at + 1));
            }
        }
        String digits = amount.digits();
        for (int at = 0; at < digits.length(); at++) {
            char sign = digits.charAt(at);
            note(Trait.MARK, sign == '.' || sign == ',');
            note(Trait.COMMA, sign == ',');
            if (spelling.plain.isSeparator(sign)) {
                signs.add(String.valueOf(sign));
            }
        }
    }

    private void addTraits(String field, Amount amount) {
        Affixes affixes = amount.affixes();
        note(Trait.ADORNMENT, !traits.contains(Trait.ADORNMENT) && isAdorned(field));
        note(Trait.NO_UNIT, unit(amount).isEmpty() && !amount.isZero());
        note(Trait.NO_FLAG, affixes.flag().isEmpty() && !amount.isZero());
        note(
                Trait.POINT_CURRENCY,
                affixes.leads()
                        && Set.of("$", "US$", "USD", "£", "GBP", "¥", "₹").contains(affixes.unit()));
        note(Trait.TWO_PARTS, amount.hasTwoWholeParts());
        if (affixes.hasBareLetters()) {
            traits.add(Trait.LETTERS);
            note(
                    Trait.UNIT_LETTERS,
                    !field.endsWith(" " + affixes.flag())
                            || affixes.flag().chars().anyMatch(letter -> "bepr".indexOf(letter) < 0));
        }
        if (affixes.hasBrackets()) {
            traits.add(isFootnote(amount) ? Trait.FOOTNOTE : Trait.LOSS);
        } else {
            note(
                    Trait.UNLIKE_FOOTNOTE,
                    affixes.negative()
                            || !(amount.size() instanceof BigDecimal size)
                            || size.scale() > 0
                            || size.doubleValue() >= FAR_ABOVE_FOOTNOTES);
        }
    }

    private void note(Trait trait, boolean present) {
        if (present) {
            traits.add(trait);
        }
    }

    private static String unit(Amount amount) {
        return amount.isDuration() ? ":" : amount.affixes().unit();
    }

    private static boolean isFootnote(Amount amount) {
        return amount.affixes().hasBrackets()
                && amount.affixes().unit().isEmpty()
                && amount.digits().length() == 1;
    }

    /** Whether a stripped field is one that keeps the column from being one of plain numbers. */
    boolean isAdorned(String field) {
        return !conventions.isNullValue(field) && spelling.plain.read(field) == null;
    }

    boolean isDoubtfulDash(String field) {
        return MissingMarks.isDash(field)
                && !conventions.isNullValue(field)
                && conventions.dashIsZero().isEmpty();
    }

    boolean isFootnote(String field) {
        return has(AmountSurvey::isFootnote).test(field);
    }

    /** Plain numbers that are text for another reason are not amounts. A column of nothing but nulls goes with any. */
    boolean isOfAmounts() {
        return (traits.contains(Trait.ADORNMENT) || !hasNumbers) && sizes.type().isPresent();
    }

    boolean hasMark() {
        return traits.contains(Trait.MARK);
    }

    boolean hasComma() {
        return traits.contains(Trait.COMMA);
    }

    boolean hasPointCurrency() {
        return traits.contains(Trait.POINT_CURRENCY);
    }

    boolean hasCurrency() {
        return units.stream().anyMatch(unit -> !unit.equals(":") && !unit.equals(WrittenNumbers.PERCENT));
    }

    boolean hasDoubtfulDash() {
        return hasNumbers && traits.contains(Trait.DASH);
    }

    boolean mayHaveFootnotes() {
        return traits.contains(Trait.FOOTNOTE)
                && traits.contains(Trait.UNLIKE_FOOTNOTE)
                && !traits.contains(Trait.LOSS);
    }

    private Predicate<String> has(Predicate<Amount> test) {
        return field -> {
            Amount amount = spelling.parse(field);
            return amount != null && test.test(amount);
        };
    }

    /** @param first gives the first field of the column that passes a test */
    Optional<Obstacle> obstacle(Function<Predicate<String>, String> first) {
        if (units.size() > 1 || (!units.isEmpty() && !hasCurrency() && traits.contains(Trait.NO_UNIT))) {
            String example = first.apply(has(amount -> !unit(amount).isEmpty()));
            String usual = unit(Objects.requireNonNull(spelling.parse(example)));
            return Optional.of(new Obstacle(
                    has(amount -> !unit(amount).equals(usual)
                            && (units.size() > 1 ? !unit(amount).isEmpty() : !amount.isZero())),
                    field -> " is not in the same unit as " + FilePositions.shown(example)
                            + ". Bring the values to one unit, or give the unit a column of its own."));
        } else if (traits.contains(Trait.LETTERS)
                && (hasCurrency() || (traits.contains(Trait.UNIT_LETTERS) && !traits.contains(Trait.NO_FLAG)))) {
            return Optional.of(new Obstacle(
                    has(amount -> amount.affixes().hasBareLetters()),
                    field -> " ends in letters that may be a unit." + StrayValues.MARK_REMEDY));
        } else if (traits.contains(Trait.TWO_PARTS) && conventions.durations().isEmpty()) {
            return Optional.of(
                    new Obstacle(
                            has(Amount::hasTwoWholeParts),
                            field ->
                                    " could be hours and minutes, or minutes and seconds. To read it as a number of seconds, give the option durations = \"h:mm\" or durations = \"m:ss\"."));
        }
        return Optional.empty();
    }

    /** The type of the values, for a column that {@link #isOfAmounts}. */
    Type type() {
        Type written = sizes.type().orElseThrow();
        return units.contains(WrittenNumbers.PERCENT) && !written.equals(Type.DOUBLE)
                ? Type.decimal(Type.MAX_PRECISION, Math.min(Type.MAX_PRECISION, written.scale() + 2))
                : written;
    }

    /** For a column that {@link #isOfAmounts} and has no obstacle. */
    WrittenNumbers numbers(Option<String> dash) {
        String unit = units.stream().findAny().orElse("");
        return new WrittenNumbers(
                hasNumbers ? sizes.type().orElseThrow() : Type.NULL,
                unit.equals(":") ? conventions.durations().orElse(WrittenNumbers.MINUTES) : unit,
                Option.when(hasMark(), spelling.plain.mark()),
                TreeSet.ofAll(signs),
                TreeSet.ofAll(missing),
                TreeSet.ofAll(zeros),
                dash);
    }
}
