package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Guards;
import dev.orthant.algebra.binding.syntax.Stage;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Complaint;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Pull;
import dev.orthant.algebra.plan.Push;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/** The steps that move or rename columns, and change no value. */
final class Reshaping {
    private static final String USE_AS = "Give it another name with `as`.";

    private Reshaping() {}

    /** A pull of each named member and a destroy of the row number, after a check that no position has two rows. */
    static Stage dimensions(Stage input, Step.Dimensions step) {
        if (!input.isRawFacts()) {
            throw new QueryException(
                    "`dimensions` is for raw facts, and this cube has its dimensions already. Use `by` or `pull`.");
        }
        Stage stage = input;
        List<String> names = List.empty();
        for (Term.Name name : step.names()) {
            String actual = Naming.column(stage.heading(), name).name();
            if (names.contains(actual)) {
                throw Naming.fault(name, "`dimensions` lists " + Spelling.quoted(actual) + " twice.");
            }
            stage = Naming.respell(stage, actual, name.text());
            names = names.append(name.text());
        }
        Heading facts = stage.heading();
        Plan cube = Declare.of(
                unique(
                        stage.plan(),
                        names.map(name -> Binding.of(facts.column(name).reference()))),
                names);
        List<Binding> members = cube.heading().keptMembers().filter(member -> !facts.isDimension(member.name()));
        // Copies along the row number are still copies, along whatever tells the rows apart now.
        Guards guards = Guards.NONE;
        for (Binding member :
                members.filter(each -> !input.guards().repeatsOf(each.name()).isEmpty())) {
            guards = guards.repeating(member.name(), names);
        }
        return new Stage(Draft.select(cube, members), guards);
    }

    /** The plan, provided that no two of its cells have one position. */
    static Plan unique(Plan plan, List<Binding> position) {
        Plan crowded = Matching.crowded(plan, position);
        return Check.of(
                plan,
                crowded,
                duplicate(
                        position.map(Binding::name),
                        crowded.heading().members().head().name()));
    }

    private static Complaint duplicate(List<String> dimensions, String count) {
        Complaint complaint =
                Complaint.of("one row at each position").value(count).text(" rows have the position (");
        String comma = "";
        for (String name : dimensions) {
            complaint = complaint
                    .text(comma + Spelling.escaped(Spelling.name(name)) + " = ")
                    .value(name);
            comma = ", ";
        }
        return complaint.text(
                "), but a cube has one cell there. Add a dimension that tells them apart, or leave `dimensions` out and combine them with `by`.");
    }

    static Stage push(Stage input, Step.Push step) {
        Attribute dimension = Naming.dimension(input.heading(), step.dimension(), "push");
        Naming.checkFree(step.member(), input.heading().names(), USE_AS);
        Naming.checkKind(step.member(), dimension.type());
        String member = step.member().text();
        return new Stage(
                Push.of(input.plan(), dimension.name(), member),
                input.guards().repeating(member, input.guards().repeatsOf(dimension.name())));
    }

    static Stage pull(Stage input, Step.Pull step) {
        Attribute member = Naming.member(input.heading(), step.member(), "pull");
        Naming.checkFree(step.dimension(), input.heading().names().remove(member.name()), USE_AS);
        Naming.checkKind(step.dimension(), member.type());
        String dimension = step.dimension().text();
        return new Stage(
                Pull.of(input.plan(), member.name(), dimension),
                input.guards().rename(name -> name.equals(member.name()) ? dimension : name));
    }

    static Stage destroy(Stage input, Step.Destroy step) {
        Attribute column = Naming.column(input.heading(), step.dimension());
        if (!input.heading().isDimension(column.name())) {
            throw Naming.fault(
                    step.dimension(),
                    "`destroy` needs a dimension, but " + Spelling.quoted(column.name())
                            + " is a member. Drop members with `select`.");
        }
        return new Stage(Destroy.of(input.plan(), column.name()), input.guards().without(column.name()));
    }

    static Stage rename(Stage input, Step.Rename step) {
        Map<String, String> names = LinkedHashMap.empty();
        for (Step.Renaming renaming : step.renamings()) {
            Attribute column = Naming.column(input.heading(), renaming.from());
            Naming.checkKind(renaming.to(), column.type());
            if (names.containsKey(column.name())) {
                throw Naming.fault(renaming.from(), Spelling.quoted(column.name()) + " is renamed twice.");
            }
            names = names.put(column.name(), renaming.to().text());
        }
        List<String> taken = input.heading().names().removeAll(names.keySet());
        for (Step.Renaming renaming : step.renamings()) {
            Naming.checkFree(renaming.to(), taken, "Choose another name, or rename the other column too.");
            taken = taken.prepend(renaming.to().text());
        }
        return renamed(input, names);
    }

    static Stage renamed(Stage input, Map<String, String> names) {
        Rename rename = Rename.of(input.plan(), names);
        return new Stage(rename, input.guards().rename(rename::newName));
    }
}
