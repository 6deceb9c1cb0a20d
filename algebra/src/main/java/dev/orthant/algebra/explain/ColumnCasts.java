package dev.orthant.algebra.explain;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Heading;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/**
 * A typed handle widens what is stored under it: {@code count().as(real("n"))} is a double. Scripts have no handles, so
 * they need a cast there.
 */
final class ColumnCasts {
    private ColumnCasts() {}

    /** The last step, with a cast wherever a handle changes the type of a column. */
    static Step explicit(Pipeline pipeline) {
        Step step = pipeline.step();
        Step untyped = map(step, given -> isTyped(given.name()) ? untyped(given) : given);
        if (untyped.equals(step)) {
            return step;
        }
        Heading typed = pipeline.plan().heading();
        Option<Heading> natural = heading(pipeline.previous().get(), untyped);
        return map(step, given -> {
            String name = given.name().text();
            boolean widens = isTyped(given.name())
                    && typed.has(name)
                    && !natural.exists(heading ->
                            heading.column(name).type().kind() == given.name().kind());
            if (!widens) {
                return given;
            }
            Type type = typed.column(name).type();
            return new Assignment(given.name(), new UnresolvedExpression.Cast(given.expression(), type));
        });
    }

    private static Assignment untyped(Assignment given) {
        return new Assignment(UnresolvedExpression.Name.of(given.name().text()), given.expression());
    }

    private static boolean isTyped(UnresolvedExpression.Name name) {
        return name.kind() != Type.Kind.NULL;
    }

    private static Option<Heading> heading(Pipeline input, Step step) {
        try {
            return Option.of(Binder.append(input, step).plan().heading());
        } catch (QueryException needsTheHandles) {
            return Option.none();
        }
    }

    /** The step with a change to each column that it names and computes. */
    private static Step map(Step step, UnaryOperator<Assignment> each) {
        if (step instanceof Step.Derive derive) {
            return new Step.Derive(derive.members().map(each));
        } else if (step instanceof Step.Select select) {
            return new Step.Select(select.members().map(each));
        } else if (step instanceof Step.By by) {
            return new Step.By(keys(by.keys(), each), elements(by.elements(), each));
        } else if (step instanceof Step.Drill drill) {
            return new Step.Drill(keys(drill.keys(), each));
        } else if (step instanceof Step.Merge merge) {
            return new Step.Merge(
                    merge.mappings().map(mapping -> mapping(mapping, each)), elements(merge.elements(), each));
        } else if (step instanceof Step.Binary binary) {
            List<Step.Pair> on = binary.on().map(pair -> pair(pair, each));
            Option<Elements> elements = binary.elements().map(given -> elements(given, each));
            return new Step.Binary(binary.operation(), binary.other(), on, elements);
        }
        return step;
    }

    private static Step.Mapping mapping(Step.Mapping mapping, UnaryOperator<Assignment> change) {
        KeyClause.Single made = key(mapping.expression(), mapping.name(), change);
        return new Step.Mapping(mapping.dimension(), made.expression(), made.name());
    }

    private static Step.Pair pair(Step.Pair pair, UnaryOperator<Assignment> change) {
        KeyClause.Single left = key(pair.left(), pair.name(), change);
        KeyClause.Single right = key(pair.right(), pair.name(), change);
        return new Step.Pair(left.expression(), pair.comparison(), right.expression(), left.name());
    }

    private static KeyClause.Single key(
            UnresolvedExpression expression, Option<UnresolvedExpression.Name> name, UnaryOperator<Assignment> change) {
        Option<Assignment> made = name.map(given -> change.apply(new Assignment(given, expression)));
        return new KeyClause.Single(made.map(Assignment::expression).getOrElse(expression), made.map(Assignment::name));
    }

    private static List<KeyClause> keys(List<KeyClause> keys, UnaryOperator<Assignment> change) {
        return keys.map(key -> {
            if (key instanceof KeyClause.Compound compound) {
                return new KeyClause.Compound(compound.form(), keys(compound.parts(), change));
            }
            KeyClause.Single single = (KeyClause.Single) key;
            return key(single.expression(), single.name(), change);
        });
    }

    private static Elements elements(Elements elements, UnaryOperator<Assignment> change) {
        return elements instanceof Elements.Members members
                ? new Elements.Members(members.assignments().map(change))
                : elements;
    }
}
