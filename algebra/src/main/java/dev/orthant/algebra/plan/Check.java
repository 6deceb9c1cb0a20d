package dev.orthant.algebra.plan;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;
import org.immutables.value.Value;

/** Passes its input on, and fails if a second cube, which lists the violations of a constraint, has any cell. */
@Value.Immutable
public abstract non-sealed class Check extends Plan {
    public static Check of(Plan input, Plan violations, ViolationMessage message) {
        return ImmutableCheck.create(input, violations, message);
    }

    public abstract Plan input();

    public abstract Plan violations();

    /** The message for the first violation in coordinate order. */
    public abstract ViolationMessage message();

    @Override
    Heading deriveHeading() {
        message().columns().forEach(violations().heading()::column);
        return input().heading();
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input(), violations());
    }

    @Override
    Plan over(List<Plan> inputs) {
        return of(inputs.get(0), inputs.get(1), message());
    }

    @Override
    public List<InputColumns> requiredColumns(Predicate<String> wanted) {
        return List.of(
                InputColumns.of(input()).reading(heading().names().filter(wanted)),
                InputColumns.of(violations()).keeping(message().columns()).keepingDimensions());
    }

    @Override
    public boolean isCellwise(int input) {
        return input == 0;
    }

    @Override
    public Option<String> copiedColumn(int input, String column) {
        return Option.when(input == 0, column);
    }

    @Override
    public Option<Constraint> constraint() {
        return Option.of(new Constraint(
                message().promise(),
                violations(),
                0,
                cells -> message().error(name -> cells.column(name).get(0))));
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.check(this);
    }

    @Override
    public String toString() {
        return "check " + message().promise();
    }
}
