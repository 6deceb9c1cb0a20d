package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.At;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Constant;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Warns of what can never match: a comparison with null, and a total that the cube does not have. */
record MatchWarnings(WrittenStep written, Plan input, WarningList warnings) {
    void check() {
        for (UnresolvedExpression call : written.calls) {
            if (call.bare() instanceof Apply apply && isTest(apply.function())) {
                nullOperand(call, apply);
                if (apply.function() == Scalar.EQUAL || apply.function() == Scalar.IN) {
                    for (UnresolvedExpression operand : apply.children()) {
                        if (operand.bare() instanceof Name name
                                && apply.children().exists(MatchWarnings::spellsAll)) {
                            textForTotal(name, call.location(), " is all");
                        }
                    }
                }
            } else if (call.bare() instanceof At at) {
                at.coordinates().forEach(this::position);
                granularity(call, at);
            }
        }
        if (written.step instanceof Step.Where where) {
            onlyTotals(where.condition());
        } else if (written.step instanceof Step.Restrict restrict) {
            onlyTotals(restrict.condition());
        }
    }

    private static boolean isTest(Scalar function) {
        return function.isComparison()
                || function == Scalar.IN
                || function == Scalar.BETWEEN
                || function == Scalar.LIKE;
    }

    private boolean isNull(UnresolvedExpression operand) {
        return operand.bare() instanceof Constant constant
                && constant.value() == null
                && !(constant.parameter() && written.has(MatchWarnings::expectsNull));
    }

    /** In {@code $city is null or city == $city}, a null parameter turns the filter off. */
    private static boolean expectsNull(UnresolvedExpression call) {
        return call instanceof Apply apply
                && (apply.function() == Scalar.COALESCE
                        || (apply.function() == Scalar.IS_NULL
                                && apply.children().head().bare() instanceof Constant));
    }

    private void nullOperand(UnresolvedExpression call, Apply test) {
        if (!warnings.wants(WarningCode.NEVER_MATCHES) || !test.children().exists(this::isNull)) {
            return;
        }
        List<UnresolvedExpression> others = test.children().reject(this::isNull);
        Option<String> subject = others.headOption()
                .flatMap(other -> other.bare() instanceof Name name ? Option.of(name.text()) : Option.none());
        String value = subject.map(Spelling::escapedName).getOrElse("...");
        warnings.add(
                WarningCode.NEVER_MATCHES,
                call.location(),
                subject.getOrNull(),
                test.function() == Scalar.IN
                        ? "A null in the list of `in` matches nothing, and with it `not in` is never true."
                        : "A comparison with null is never true, not even for a null.",
                "To test for null, write `" + value + " is null` or `" + value + " is not null`.");
    }

    private void position(Assignment coordinate) {
        Name name = coordinate.name();
        if (coordinate.expression().isAll()) {
            noTotal(name, name.location(), "`at` finds no cell and always gives null");
        } else if (spellsAll(coordinate.expression())) {
            textForTotal(name, name.location(), " = all");
        } else if (isNull(coordinate.expression())) {
            warnings.add(
                    WarningCode.NEVER_MATCHES,
                    name.location(),
                    name.text(),
                    "`at` finds no cell for a null coordinate, so it always gives null.",
                    "Use a window over the other dimensions, such as `max(x where " + Spelling.escapedName(name.text())
                            + " is null) per (...)`.");
        }
    }

    private static boolean spellsAll(UnresolvedExpression operand) {
        return operand.bare() instanceof Constant constant && "ALL".equals(constant.value());
    }

    /** A step that also tests for ALL knows the difference. */
    private void textForTotal(Name name, @Nullable Location place, String remedy) {
        for (String dimension : name.findIn(written.input.dimensionNames())) {
            if (!written.input.isNeverAll(dimension) && !calls(Scalar.IS_ALL)) {
                warnings.add(
                        WarningCode.NEVER_MATCHES,
                        place,
                        dimension,
                        "The total of " + Spelling.quoted(dimension) + " is printed as ALL, but no text matches it.",
                        "Write `" + Spelling.escapedName(dimension) + remedy + "`.");
            }
        }
    }

    private boolean calls(Scalar function) {
        return written.has(call -> call instanceof Apply apply && apply.function() == function);
    }

    /** A step that tests for ALL or has a {@code coalesce} may pick the right position for each granularity. */
    private void granularity(UnresolvedExpression call, At at) {
        Function<List<Assignment>, List<String>> dimensions =
                coordinates -> coordinates.flatMap(each -> each.name().findIn(written.input.dimensionNames()));
        List<String> named = dimensions.apply(at.coordinates());
        List<String> totals = dimensions.apply(
                at.coordinates().filter(each -> each.expression().isAll()));
        if (totals.isEmpty()
                || totals.exists(written.input::isNeverAll)
                || !warnings.wants(WarningCode.NEVER_MATCHES)
                || calls(Scalar.IS_ALL)
                || calls(Scalar.COALESCE)) {
            return;
        }
        List<Set<String>> present = PresentTotals.of(input);
        Set<Set<String>> known = present.toSet();
        for (Set<String> missing : present.map(all -> all.removeAll(named).addAll(totals))
                .reject(known::contains)
                .minBy(Set::size)) {
            List<String> rest = present.filter(all -> all.containsAll(missing))
                    .minBy(Set::size)
                    .map(all -> written.input.dimensionNames().filter(all.removeAll(missing)::contains))
                    .getOrElse(List.empty());
            warnings.add(
                    WarningCode.NEVER_MATCHES,
                    call.location(),
                    totals.head(),
                    "No cell is ALL in "
                            + Names.list(written.input.dimensionNames().filter(missing::contains))
                            + " alone, so `at` gives null where it looks for one.",
                    rest.isEmpty() || rest.exists(named::contains)
                            ? "Add that total with `by cube(...)`."
                            : "Add `"
                                    + rest.map(name -> Spelling.escapedName(name) + " = all")
                                            .mkString(", ")
                                    + "` to the position, or add that total with `by cube(...)`.");
        }
    }

    private void onlyTotals(UnresolvedExpression condition) {
        if (condition.bare() instanceof Apply apply) {
            if (apply.function() == Scalar.AND) {
                apply.children().forEach(this::onlyTotals);
            } else if (apply.function() == Scalar.IS_ALL
                    && apply.children().head().bare() instanceof Name name) {
                noTotal(name, condition.location(), "no cell passes");
            }
        }
    }

    private void noTotal(Name name, @Nullable Location place, String consequence) {
        for (String dimension : name.findIn(written.input.dimensionNames()).filter(written.input::isNeverAll)) {
            warnings.add(
                    WarningCode.NEVER_MATCHES,
                    place,
                    dimension,
                    Spelling.quoted(dimension) + " is never ALL here, so " + consequence + ".",
                    "Add the total with `by rollup(" + Spelling.escapedName(dimension)
                            + ")`, and do not filter it out before this step.");
        }
    }
}
