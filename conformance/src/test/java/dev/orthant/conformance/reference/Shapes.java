package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;

/** The steps that take each cell by itself, and change its columns. */
final class Shapes {
    private Shapes() {}

    static List<List<Object>> reshape(ReferenceScope input, Step step, Heading result) {
        Relation cube = input.cube();
        if (step instanceof Step.Push push) {
            Meaning dimension = input.bind(push.dimension());
            return input.cells().map(cell -> cell.append(dimension.in(cell)));
        } else if (step instanceof Step.Pull pull) {
            int member = cube.index(pull.member());
            return input.cells()
                    .map(cell -> cell.removeAt(member)
                            .insert(cube.heading().dimensions().size(), cell.get(member)));
        } else if (step instanceof Step.Destroy destroy) {
            int dimension = cube.index(destroy.dimension());
            if (input.cells().distinctBy(cell -> cell.get(dimension)).size() > 1) {
                throw new DataException("The dimension to destroy has more than one value.");
            }
            return input.cells().map(cell -> cell.removeAt(dimension));
        } else if (step instanceof Step.Dimensions dimensions) {
            List<Integer> named = dimensions.names().map(cube::index);
            List<Integer> order = named.appendAll(
                    List.range(1, cube.heading().columns().size()).removeAll(named));
            return input.cells().map(cell -> order.map(cell::get));
        } else if (step instanceof Step.Unpivot unpivot) {
            return unpivot(input, unpivot, result);
        } else if (step instanceof Step.Rename) {
            return input.cells();
        }
        List<Assignment> members =
                step instanceof Step.Derive derive ? derive.members() : ((Step.Select) step).members();
        ReferenceScope derived = members.foldLeft(
                input,
                (scope, member) -> scope.with(
                        member.name().text(),
                        assigned(OtherCells.allowedIn(scope), member.name(), member.expression())
                                .stored(scope.cells())));
        List<Meaning> columns =
                result.names().map(name -> derived.names().get(name).get());
        return input.cells()
                .map(cell -> columns.map(column -> column.coordinate().apply(cell)));
    }

    private static List<List<Object>> unpivot(ReferenceScope input, Step.Unpivot step, Heading result) {
        Relation cube = input.cube();
        List<String> names = cube.heading().names();
        List<Integer> members = List.range(cube.heading().dimensions().size(), names.size());
        List<Integer> listed =
                step.columns().flatMap(range -> List.rangeClosed(cube.index(range.first()), cube.index(range.last())));
        List<Integer> turned = step.except() ? members.removeAll(listed) : listed;
        Type type = result.members().last().type();
        return input.cells()
                .flatMap(cell -> turned.map(column -> cube.position(cell)
                                .append(Casts.cast(
                                        names.get(column), step.type().getOrElse(Type.TEXT)))
                                .appendAll(members.removeAll(turned).map(cell::get))
                                .append(input.trace().widen(cell.get(column), type)))
                        .filter(made -> made.last() != null));
    }

    /** A typed handle widens the value that it names. */
    static Meaning assigned(ReferenceScope scope, UnresolvedExpression.Name name, UnresolvedExpression expression) {
        Meaning value = scope.bind(expression);
        Type type = Types.ofKind(name.kind());
        return name.kind() == Type.Kind.NULL || name.kind() == value.type().kind()
                ? value
                : new Meaning(type, cell -> scope.trace().widen(value.in(cell), type), value.order());
    }
}
