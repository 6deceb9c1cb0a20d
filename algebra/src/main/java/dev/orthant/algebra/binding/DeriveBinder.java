package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The steps that compute members cell by cell. */
final class DeriveBinder {
    private DeriveBinder() {}

    static BoundPlan derive(BoundPlan input, Step.Derive step) {
        WindowScope scope = new WindowScope(input);
        List<String> members = input.heading().memberNames();
        for (Assignment member : step.members()) {
            String name = member.name().text();
            Option<String> replaced = member.name().findIn(scope.names()).filter(members::contains);
            TypedExpression expression = bind(scope, member, List.empty());
            // Two members of one step that differ only in case are meant to be two.
            if (replaced.exists(old -> old.equals(name) || !scope.isDefined(old))) {
                scope.forget(replaced.get());
                members = members.replace(replaced.get(), name);
            } else {
                members = members.append(name);
            }
            scope.define(name, expression);
        }
        return finish(input, scope, members);
    }

    static BoundPlan select(BoundPlan input, Step.Select step) {
        WindowScope scope = new WindowScope(input);
        return finish(input, scope, define(scope, step.members()));
    }

    /** Binds members in order, each seeing those before it, and gives their names. */
    static List<String> define(CellScope scope, List<Assignment> members) {
        List<String> names = List.empty();
        for (Assignment member : members) {
            scope.define(member.name().text(), bind(scope, member, names));
            names = names.append(member.name().text());
        }
        return names;
    }

    private static TypedExpression bind(CellScope scope, Assignment member, List<String> taken) {
        UnresolvedExpression.Name name = member.name();
        if (scope.heading.isDimension(name.text())) {
            String message = Spelling.quoted(name.text()) + " is a dimension of the result, which keeps it anyway.";
            throw name.error(ErrorCode.DUPLICATE_NAME, message, "A member needs a name of its own.");
        }
        NameResolver.checkFree(name, taken, "Give one of them another name.");
        return NameResolver.assigned(
                name,
                scope instanceof ElementScope elements ? elements.member(member) : scope.bind(member.expression()));
    }

    /** The cube with these of the scope's members. */
    static BoundPlan finish(BoundPlan input, CellScope scope, List<String> names) {
        List<NamedExpression> members =
                names.map(name -> new NamedExpression(name, scope.hidden.shortest(scope.definition(name))));
        return new BoundPlan(
                Project.select(scope.hidden.over(input.plan()), members),
                input.fanOut().project(input.heading().dimensionNames(), members));
    }
}
