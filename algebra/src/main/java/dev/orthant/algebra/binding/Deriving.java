package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The steps that compute members cell by cell. */
final class Deriving {
    private Deriving() {}

    static Stage derive(Stage input, Step.Derive step) {
        WindowScope scope = new WindowScope(input);
        List<String> members = input.heading().memberNames();
        for (Assignment member : step.members()) {
            String name = member.name().text();
            Option<String> replaced = Naming.match(member.name(), scope.names()).filter(members::contains);
            Formula formula = bind(scope, member, List.empty());
            // Two members of one step that differ only in case are meant to be two.
            if (replaced.exists(old -> old.equals(name) || !scope.isDefined(old))) {
                scope.forget(replaced.get());
                members = members.replace(replaced.get(), name);
            } else {
                members = members.append(name);
            }
            scope.define(name, formula);
        }
        return finish(input, scope, members);
    }

    static Stage select(Stage input, Step.Select step) {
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

    private static Formula bind(CellScope scope, Assignment member, List<String> taken) {
        Term.Name name = member.name();
        if (scope.heading.isDimension(name.text())) {
            throw Naming.fault(
                    name,
                    Spelling.quoted(name.text())
                            + " is a dimension of the result, which keeps it anyway. A member needs a name of its own.");
        }
        Naming.checkFree(name, taken, "Give one of them another name.");
        return Naming.assigned(
                name, scope instanceof ElementScope elements ? elements.member(member) : scope.bind(member.term()));
    }

    /** The cube with these of the scope's members. */
    static Stage finish(Stage input, CellScope scope, List<String> names) {
        List<Binding> members = names.map(name -> new Binding(name, scope.draft.shortest(scope.definition(name))));
        return new Stage(
                Draft.select(scope.draft.over(input.plan()), members),
                input.guards().project(input.heading().dimensionNames(), members));
    }
}
