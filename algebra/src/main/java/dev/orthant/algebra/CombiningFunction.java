package dev.orthant.algebra;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.ElementFunction;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Adapts a Java function that combines cells to the interface that plans call. */
record CombiningFunction(Function<java.util.List<java.util.List<Cell>>, Element> function, List<Attribute> members)
        implements ElementFunction {
    CombiningFunction(Function<java.util.List<java.util.List<Cell>>, Element> function, Column<?>[] members) {
        this(function, Arguments.each(members, member -> new Attribute(member.name(), member.declaredType())));
    }

    @Override
    public Option<List<@Nullable Object>> combine(List<Group> groups) {
        try {
            List<RowCells> cells = groups.map(group -> new RowCells(group.schema(), group.table(), group.rows()));
            Element element = function.apply(java.util.List.copyOf(cells.asJava()));
            if (element == null) {
                throw ErrorCode.FUNCTION_FAILED.error("It answered null.", "For no cell, answer Element.ZERO.");
            }
            return element == Element.ZERO ? Option.none() : Option.of(values(element));
        } catch (RuntimeException error) {
            throw JavaFunction.failure("combine", new Object[0], error);
        }
    }

    private List<@Nullable Object> values(Element element) {
        Map<String, @Nullable Object> given = element instanceof Element.Tuple tuple ? tuple.values() : Map.of();
        List<String> declared = members.map(Attribute::name);
        if (!given.keySet().equals(declared.toJavaSet())) {
            throw ErrorCode.FUNCTION_FAILED.error("It answered " + Spelling.escaped(element.toString())
                    + ", but its members are declared as (" + Names.list(declared) + ").");
        }
        return members.map(member -> Casts.assign(given.get(member.name()), member.type()));
    }
}
