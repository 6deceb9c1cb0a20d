package dev.orthant.model.definition;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.PipelineWarnings;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.WarningCode;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Appends the steps that a model writes. */
public final class Steps {
    /** A model's own joins and sums look like these mistakes. What a home holds itself is checked on that table alone. */
    private static final List<String> MISTAKES =
            List.of(WarningCode.COPIED_VALUE, WarningCode.NOT_ADDITIVE).map(WarningCode::spelling);

    private Steps() {}

    public static Pipeline then(Pipeline input, Step step) {
        Pipeline next = Binder.append(input, step);
        PipelineWarnings warnings = next.warnings();
        List<Diagnostic> mistaken = warnings.own().filter(warning -> MISTAKES.contains(warning.code()));
        return mistaken.isEmpty()
                ? next
                : next.withWarnings(new PipelineWarnings(
                        warnings.earlier(),
                        warnings.own().removeAll(mistaken),
                        warnings.allowed()
                                .appendAll(mistaken.map(Diagnostic::code))
                                .distinct()));
    }

    public static Pipeline where(Pipeline input, List<UnresolvedExpression> terms) {
        return terms.isEmpty() ? input : then(input, new Step.Where(Syntax.and(terms)));
    }

    public static Pipeline where(Pipeline input, UnresolvedExpression condition) {
        return where(input, List.of(condition));
    }

    public static Pipeline derive(Pipeline input, List<Assignment> members) {
        return then(input, new Step.Derive(members));
    }

    public static Pipeline select(Pipeline input, List<Assignment> members) {
        return then(input, new Step.Select(members));
    }

    public static Pipeline pull(Pipeline input, String member) {
        return then(input, new Step.Pull(Name.of(member), Name.of(member)));
    }

    public static Pipeline by(Pipeline input, List<Assignment> keys, List<Assignment> members) {
        return then(input, new Step.By(keys.map(Steps::key), new Elements.Members(members)));
    }

    public static KeyClause key(Assignment key) {
        boolean bare = key.expression() instanceof Name name && name.equals(key.name());
        return new KeyClause.Single(key.expression(), Option.when(!bare, key.name()));
    }

    public static Pipeline join(Pipeline left, Step.BinaryOperation operation, Pipeline right, List<Step.Pair> on) {
        return then(left, new Step.Binary(operation, right, on, Option.none()));
    }

    /** Joins on dimensions that have one name in both cubes. With none, it is a cross join. */
    public static Pipeline joinOn(
            Pipeline left, Step.BinaryOperation operation, Pipeline right, List<String> dimensions) {
        return join(
                left,
                dimensions.isEmpty() ? Step.BinaryOperation.CROSS_JOIN : operation,
                right,
                dimensions.map(name -> pair(Syntax.name(name), name)));
    }

    public static Step.Pair pair(UnresolvedExpression left, String dimension) {
        return new Step.Pair(left, Syntax.name(dimension), Option.none());
    }

    public static Assignment as(UnresolvedExpression expression, String name) {
        return new Assignment(Name.of(name), expression);
    }

    public static Assignment kept(String name) {
        return as(Syntax.name(name), name);
    }

    public static List<String> dimensions(Pipeline cube) {
        return cube.plan().heading().dimensionNames();
    }

    public static Type type(Pipeline cube, String column) {
        return cube.plan().heading().column(column).type();
    }
}
