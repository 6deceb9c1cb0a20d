package dev.orthant.conformance.definitions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.conformance.reference.Reference;
import dev.orthant.conformance.reference.Verdict;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.stream.Collectors;

/** The assertion that a derived step equals its definition. */
final class Equality {
    private static final Set<Class<?>> THE_SIX = HashSet.of(
            Step.Push.class,
            Step.Pull.class,
            Step.Destroy.class,
            Step.Restrict.class,
            Step.RestrictDomain.class,
            Step.Merge.class);
    private static final Set<Step.BinaryOperation> JOINS = HashSet.of(
            Step.BinaryOperation.JOIN,
            Step.BinaryOperation.LEFT_JOIN,
            Step.BinaryOperation.FULL_JOIN,
            Step.BinaryOperation.CROSS_JOIN);

    private Equality() {}

    /** The engine runs the step, whose plan has this node, and the reference runs the definition. */
    static void assertDefined(Query step, Class<? extends Plan> node, Query definition) {
        assertThat(Plans.nodes(Internals.API.pipeline(step).plan()).asJava()).hasAtLeastOneElementOfType(node);
        assertOnlyTheSix(Internals.API.pipeline(definition), Collections.newSetFromMap(new IdentityHashMap<>()));
        Verdict defined = Reference.of(definition);
        if (defined.cube().isEmpty()) {
            assertThatThrownBy(step::run).isInstanceOf(DataException.class);
            return;
        }
        Cube actual = step.run(Engine.memory().unoptimized());
        assertThat(actual.schema().dimensions())
                .containsExactlyInAnyOrderElementsOf(definition.schema().dimensions());
        assertThat(types(actual.schema())).isEqualTo(types(definition.schema()));
        assertThat(cells(actual.schema(), List.ofAll(actual.cells()).map(cell -> List.ofAll(cell.values()))))
                .containsExactlyInAnyOrderElementsOf(
                        cells(definition.schema(), defined.cube().get().cells()));
    }

    private static void assertOnlyTheSix(Pipeline pipeline, java.util.Set<Pipeline> seen) {
        if (!seen.add(pipeline) || pipeline.previous().isEmpty()) {
            return;
        }
        if (pipeline.step() instanceof Step.Binary binary) {
            assertThat(JOINS).contains(binary.operation());
            assertOnlyTheSix(binary.other(), seen);
        } else {
            assertThat(THE_SIX).contains(pipeline.step().getClass());
        }
        assertOnlyTheSix(pipeline.previous().get(), seen);
    }

    private static java.util.Map<String, Type> types(Schema schema) {
        return schema.columns().stream().collect(Collectors.toMap(name -> name, schema::type));
    }

    /** By name, since a definition may give the columns in another order. */
    private static java.util.List<java.util.Map<String, Object>> cells(Schema schema, List<List<Object>> cells) {
        return cells.map(cell -> List.ofAll(schema.columns())
                        .zip(cell.map(
                                value -> value instanceof Double number ? Float.valueOf(number.floatValue()) : value))
                        .toJavaMap(pair -> pair))
                .asJava();
    }
}
