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
import java.util.function.Predicate;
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
        Step untyped = map(
                step,
                given ->
                        new Assignment(UnresolvedExpression.Name.of(given.name().text()), given.expression()),
                ColumnCasts::isTyped);
        if (untyped.equals(step)) {
            return step;
        }
        Heading typed = pipeline.plan().heading();
        Option<Heading> natural = heading(pipeline.previous().get(), untyped);
        return map(
                step,
                given -> new Assignment(
                        given.name(),
                        new UnresolvedExpression.Cast(
                                given.expression(),
                                typed.column(given.name().text()).type())),
                name -> isTyped(name)
                        && typed.names().contains(name.text())
                        && !natural.exists(
                                heading -> heading.column(name.text()).type().kind() == name.kind()));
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

    /** The step with a change to each of these columns that it makes. */
    private static Step map(Step step, UnaryOperator<Assignment> change, Predicate<UnresolvedExpression.Name> which) {
        UnaryOperator<Assignment> each = given -> which.test(given.name()) ? change.apply(given) : given;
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
                    merge.mappings()
                            .map(mapping -> named(mapping.name(), mapping.expression(), each)
                                    .map(made -> new Step.Mapping(
                                            mapping.dimension(), made.expression(), Option.of(made.name())))
                                    .getOrElse(mapping)),
                    elements(merge.elements(), each));
        } else if (step instanceof Step.Binary binary) {
            return new Step.Binary(
                    binary.pairing(),
                    binary.other(),
                    binary.on()
                            .map(pair -> named(pair.name(), pair.left(), each)
                                    .map(left -> new Step.Pair(
                                            left.expression(),
                                            named(pair.name(), pair.right(), each)
                                                    .get()
                                                    .expression(),
                                            Option.of(left.name())))
                                    .getOrElse(pair)),
                    binary.elements().map(elements -> elements(elements, each)));
        }
        return step;
    }

    private static Option<Assignment> named(
            Option<UnresolvedExpression.Name> name, UnresolvedExpression expression, UnaryOperator<Assignment> change) {
        return name.map(given -> change.apply(new Assignment(given, expression)));
    }

    private static List<KeyClause> keys(List<KeyClause> keys, UnaryOperator<Assignment> change) {
        return keys.map(key -> {
            if (key instanceof KeyClause.Compound compound) {
                return new KeyClause.Compound(compound.form(), keys(compound.parts(), change));
            }
            KeyClause.Single single = (KeyClause.Single) key;
            return named(single.name(), single.expression(), change)
                    .<KeyClause>map(made -> new KeyClause.Single(made.expression(), Option.of(made.name())))
                    .getOrElse(key);
        });
    }

    private static Elements elements(Elements elements, UnaryOperator<Assignment> change) {
        return elements instanceof Elements.Members members
                ? new Elements.Members(members.assignments().map(change))
                : elements;
    }
}
