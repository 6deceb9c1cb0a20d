package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.explain.ScriptWriter;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.value.Casts;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.function.Function;

/** The paper's merging functions: they send each cell to one position, or to several. */
final class Landing {
    private Landing() {}

    /** The cells that land on each position, in coordinate order. A key that is the constant ALL makes a total. */
    static Map<List<Object>, List<List<Object>>> groups(
            ReferenceScope input, List<UnresolvedExpression> keys, List<Type> types) {
        // Levels of one hierarchy come from one row of it, so they are found together.
        // Their starts are compared as text, since in a script each has a location of its own.
        List<List<Integer>> together = List.range(0, keys.size())
                .groupBy(index -> keys.get(index).bare() instanceof UnresolvedExpression.Level level
                                && level.hierarchy().hasMany(0, level.index())
                                && startsBelow(input, level)
                        ? List.of(level.hierarchy(), level.start().map(ScriptWriter::expression))
                        : List.of(index))
                .values()
                .toList();
        List<Integer> order = together.flatMap(indexes -> indexes);
        List<Function<List<Object>, List<List<Object>>>> functions =
                together.map(indexes -> function(input, indexes.map(keys::get)));
        return input.cells()
                .flatMap(cell -> functions
                        .foldLeft(
                                List.of(List.empty()),
                                (List<List<Object>> starts, Function<List<Object>, List<List<Object>>> function) ->
                                        starts.flatMap(
                                                start -> function.apply(cell).map(start::appendAll)))
                        .map(values -> types.zipWithIndex(
                                (type, index) -> input.trace().widen(values.get(order.indexOf(index)), type)))
                        .map(position -> Tuple.of(position, cell)))
                .groupBy(Tuple2::_1)
                .mapValues(landed -> landed.map(Tuple2::_2));
    }

    private static boolean startsBelow(ReferenceScope input, UnresolvedExpression.Level level) {
        return level.start().isDefined() || Climb.columns(input, level).head()._1() < level.index();
    }

    private static Function<List<Object>, List<List<Object>>> function(
            ReferenceScope input, List<UnresolvedExpression> keys) {
        if (keys.head().bare() instanceof UnresolvedExpression.Level) {
            List<UnresolvedExpression.Level> levels = keys.map(key -> (UnresolvedExpression.Level) key.bare());
            List<Climb> climbs =
                    levels.sortBy(UnresolvedExpression.Level::index).map(level -> new Climb(input, level));
            return climbs.last().paths(levels.map(UnresolvedExpression.Level::index));
        }
        Meaning key = key(input, keys.head());
        return cell -> List.of(List.of(key.coordinate().apply(cell)));
    }

    private static Meaning key(ReferenceScope input, UnresolvedExpression key) {
        return key.bare() instanceof UnresolvedExpression.TopValues top ? topAndOther(input, top) : input.bind(key);
    }

    private static Meaning topAndOther(ReferenceScope input, UnresolvedExpression.TopValues top) {
        Meaning key = input.bind(top.key());
        Object label = Casts.assign(input.bind(top.label()).in(List.empty()), key.type());
        List<Assignment> score = List.of(new Assignment(UnresolvedExpression.Name.of("score"), top.score()));
        Heading scalar = new Heading(List.empty(), List.empty());
        Meaning scored = Merges.meanings(input.over(List.empty()), scalar, List.empty(), score)
                .head();
        List<Meaning> per = top.per().map(group -> key(input, group));
        Function<List<Object>, List<Object>> groupOf =
                cell -> per.map(each -> each.coordinate().apply(cell));
        Map<List<Object>, List<Object>> kept = input.cells()
                .groupBy(groupOf)
                .mapValues(group -> group.groupBy(key::in)
                        .values()
                        .map(cells ->
                                Tuple.of(cells.head(), Merges.members(input.over(cells), scalar, List.empty(), score)))
                        .sortBy(OtherCells.order(key, false), Tuple2::_1)
                        .sortBy(
                                OtherCells.order(new Meaning(scored.type(), List::head, scored.order()), true),
                                Tuple2::_2)
                        .take((int) Math.min(top.count(), Integer.MAX_VALUE))
                        .map(best -> key.in(best._1()))
                        .toList());
        if (kept.values().exists(values -> values.contains(label))) {
            throw new DataException("The label is one of the values that are kept.");
        }
        return new Meaning(
                key.type(), cell -> kept.get(groupOf.apply(cell)).get().contains(key.in(cell)) ? key.in(cell) : label);
    }
}
