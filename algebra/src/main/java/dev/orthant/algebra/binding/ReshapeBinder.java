package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Pull;
import dev.orthant.algebra.plan.Push;
import dev.orthant.algebra.plan.Rename;
import dev.orthant.algebra.plan.ViolationMessage;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/** The steps that move or rename columns, and change no value. */
final class ReshapeBinder {
    private static final String USE_AS = "Give it another name with `as`.";

    private ReshapeBinder() {}

    /** A pull of each named member and a destroy of the row number, after a check that no position has two rows. */
    static BoundPlan dimensions(BoundPlan input, Step.Dimensions step) {
        if (!input.isRawFacts()) {
            throw ErrorCode.INVALID_STEP.error(
                    "`dimensions` is for raw facts, and this cube has its dimensions already.",
                    "Use `by` or `pull`.",
                    input.fanOut().row().isDefined()
                            ? "To be rid of the row number, declare the dimensions earlier, while the facts are raw."
                            : "");
        }
        BoundPlan bound = input;
        List<String> names = List.empty();
        for (UnresolvedExpression.Name name : step.names()) {
            String actual = NameResolver.column(bound.heading(), name).name();
            if (names.contains(actual)) {
                throw name.error(ErrorCode.DUPLICATE_NAME, "`dimensions` lists " + Spelling.quoted(actual) + " twice.");
            }
            // The dimension takes the spelling in the step, which may differ in case.
            bound = actual.equals(name.text()) ? bound : renamed(bound, LinkedHashMap.of(actual, name.text()));
            names = names.append(name.text());
        }
        Heading facts = bound.heading();
        List<NamedExpression> position = names.map(name -> facts.column(name).kept());
        Plan cube = Declare.of(unique(bound.plan(), position), names);
        List<NamedExpression> members =
                cube.heading().keptMembers().filter(member -> !facts.isDimension(member.name()));
        // Copies along the row number are still copies, along whatever tells the rows apart now.
        FanOutFacts fanOut = FanOutFacts.NONE;
        for (NamedExpression member :
                members.filter(each -> !input.fanOut().repeatsOf(each.name()).isEmpty())) {
            fanOut = fanOut.repeating(member.name(), names);
        }
        return new BoundPlan(Project.select(cube, members), fanOut);
    }

    /** The plan, with a check that no two of its cells have the same position. */
    static Plan unique(Plan plan, List<NamedExpression> position) {
        Plan duplicates = JoinKeyCoercion.duplicates(plan, position);
        String count = duplicates.heading().memberNames().head();
        ViolationMessage message =
                ViolationMessage.of("one row at each position").value(count).text(" rows have the position (");
        String comma = "";
        for (String name : position.map(NamedExpression::name)) {
            message = message.text(comma + Spelling.escapedName(name) + " = ").value(name);
            comma = ", ";
        }
        message = message.text(
                "), but a cube has one cell there. Add a dimension that tells them apart, or leave `dimensions` out and combine them with `by`.");
        return Check.of(plan, duplicates, message);
    }

    static BoundPlan push(BoundPlan input, Step.Push step) {
        Attribute dimension = NameResolver.dimension(input.heading(), step.dimension(), "push");
        NameResolver.checkFree(step.member(), input.heading().names(), USE_AS);
        NameResolver.checkKind(step.member(), dimension.type());
        String member = step.member().text();
        return new BoundPlan(
                Push.of(input.plan(), dimension.name(), member),
                input.fanOut().repeating(member, input.fanOut().repeatsOf(dimension.name())));
    }

    static BoundPlan pull(BoundPlan input, Step.Pull step) {
        Attribute member = NameResolver.member(input.heading(), step.member(), "pull");
        NameResolver.checkFree(step.dimension(), input.heading().names().remove(member.name()), USE_AS);
        NameResolver.checkKind(step.dimension(), member.type());
        String dimension = step.dimension().text();
        return new BoundPlan(
                Pull.of(input.plan(), member.name(), dimension),
                input.fanOut().rename(name -> name.equals(member.name()) ? dimension : name));
    }

    static BoundPlan destroy(BoundPlan input, Step.Destroy step) {
        Attribute column = NameResolver.column(input.heading(), step.dimension());
        if (!input.heading().isDimension(column.name())) {
            String message = "`destroy` needs a dimension, but " + Spelling.quoted(column.name()) + " is a member.";
            throw step.dimension().error(ErrorCode.INVALID_STEP, message, "Drop members with `select`.");
        }
        return new BoundPlan(
                Destroy.of(input.plan(), column.name()), input.fanOut().without(column.name()));
    }

    static BoundPlan rename(BoundPlan input, Step.Rename step) {
        Map<String, String> names = LinkedHashMap.empty();
        for (Step.Renaming renaming : step.renamings()) {
            Attribute column = NameResolver.column(input.heading(), renaming.from());
            NameResolver.checkKind(renaming.to(), column.type());
            if (names.containsKey(column.name())) {
                throw renaming.from()
                        .error(ErrorCode.DUPLICATE_NAME, Spelling.quoted(column.name()) + " is renamed twice.");
            }
            names = names.put(column.name(), renaming.to().text());
        }
        List<String> taken = input.heading().names().removeAll(names.keySet());
        for (Step.Renaming renaming : step.renamings()) {
            NameResolver.checkFree(renaming.to(), taken, "Choose another name, or rename the other column too.");
            taken = taken.prepend(renaming.to().text());
        }
        return renamed(input, names);
    }

    private static BoundPlan renamed(BoundPlan input, Map<String, String> names) {
        Rename rename = Rename.of(input.plan(), names);
        return new BoundPlan(rename, input.fanOut().rename(rename::newName));
    }
}
