package dev.orthant.conformance.memory;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.HierarchyDefinition;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.WindowFunction;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import io.vavr.control.Try;

/** What a query holds, by which a property shows that the generator reaches the whole language. */
final class Features {
    private Features() {}

    /** All that the language and the plan have, read from their types, so that a new one is missed until it is generated. */
    static Set<String> all() {
        return List.of(Step.class, Plan.class, UnresolvedExpression.class, Elements.class)
                .flatMap(Features::kinds)
                // Only a script has places.
                .remove(UnresolvedExpression.Located.class)
                // A model's functions never reach the binder, and have a generator of their own.
                .remove(UnresolvedExpression.Extension.class)
                .map(Features::name)
                .appendAll(List.<Enum<?>[]>of(
                                Step.BinaryOperation.values(),
                                KeyClause.Form.values(),
                                Scalar.values(),
                                BuiltInAggregate.values(),
                                WindowFunction.values(),
                                AggregateKind.values(),
                                Period.values(),
                                Type.Kind.values(),
                                Totals.values())
                        .flatMap(List::of)
                        .filter(constant -> constant != Scalar.CAST && constant != Type.Kind.NULL)
                        .map(Features::name))
                .appendAll(List.of(
                        "many parents",
                        "one parent",
                        "parent and child",
                        "listed levels",
                        "Java levels",
                        "raw facts appended",
                        "shared subquery",
                        "no dimensions",
                        "no members"))
                .toSet();
    }

    private static List<Class<?>> kinds(Class<?> type) {
        return type.isSealed() ? List.of(type.getPermittedSubclasses()).flatMap(Features::kinds) : List.of(type);
    }

    private static String name(Object feature) {
        if (feature instanceof Enum<?> constant) {
            return constant.getDeclaringClass().getSimpleName() + " " + constant.name();
        }
        return feature instanceof Class<?> type
                ? type.getName().replace("Immutable", "")
                : feature instanceof String text ? text : name(feature.getClass());
    }

    static Set<String> of(Query query) {
        Pipeline last = Internals.API.pipeline(query);
        List<Pipeline> steps = steps(last);
        return steps.flatMap(Features::ofStep)
                .appendAll(Plans.nodes(last.plan()))
                .appendAll(Option.when(steps.distinct().size() < steps.size(), "shared subquery"))
                .map(Features::name)
                .toSet();
    }

    private static List<Pipeline> steps(Pipeline pipeline) {
        return pipeline.previous()
                .toList()
                .appendAll(pipeline.step() instanceof Step.Binary binary ? List.of(binary.other()) : List.empty())
                .flatMap(Features::steps)
                .prepend(pipeline);
    }

    private static List<Object> ofStep(Pipeline pipeline) {
        Heading heading = pipeline.bound().heading();
        return parts(pipeline.step())
                .appendAll(heading.columns()
                        .flatMap(column -> List.of(column.type().kind(), column.totals())))
                .appendAll(Option.when(heading.dimensions().isEmpty(), "no dimensions"))
                .appendAll(Option.when(heading.members().isEmpty(), "no members"))
                .appendAll(Option.when(
                        pipeline.plan() instanceof Append append && append.renumbers(), "raw facts appended"));
    }

    /** The piece of syntax, and all that its records hold. */
    private static List<Object> parts(Object syntax) {
        if (syntax instanceof Iterable<?> many) {
            return List.ofAll(many).flatMap(Features::parts);
        } else if (syntax instanceof JavaAggregate declared) {
            return List.of(declared.kind());
        } else if (syntax instanceof HierarchyDefinition levels) {
            return List.of(
                    levels.source().isDefined() ? "listed levels" : "Java levels",
                    levels.rungs().last().ancestors()
                            ? "parent and child"
                            : levels.rungs().exists(HierarchyDefinition.LevelDefinition::many)
                                    ? "many parents"
                                    : "one parent");
        } else if (syntax instanceof Record
                && !(syntax instanceof UnresolvedExpression.Constant)
                && syntax.getClass().getPackage().equals(Step.class.getPackage())) {
            return List.of(syntax.getClass().getRecordComponents())
                    .flatMap(component -> Option.of(
                            Try.of(() -> component.getAccessor().invoke(syntax)).get()))
                    .flatMap(Features::parts)
                    .prepend(syntax);
        }
        return List.of(syntax);
    }
}
