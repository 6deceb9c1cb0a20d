package dev.orthant.sqlgen.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.sqlgen.dialect.Dialect;
import io.vavr.collection.List;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Random;
import java.util.function.LongBinaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** SQLite is the judge of what a text means. Its conditions are the numbers 0 and 1, so any operators may nest. */
class PrinterProperties {
    private Connection connection;

    /** A tree, and the value that it has. */
    private record Sample(Expr expr, long value) {}

    @BeforeProperty
    void connect() throws SQLException {
        connection = DriverManager.getConnection("jdbc:sqlite::memory:");
    }

    @AfterProperty
    void close() throws SQLException {
        connection.close();
    }

    private long evaluate(String sql) throws SQLException {
        try (var statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT " + sql)) {
            row.next();
            return row.getLong(1);
        }
    }

    private static long truth(boolean condition) {
        return condition ? 1 : 0;
    }

    private static Sample sample(Random random, int depth) {
        if (depth == 0) {
            long number = random.nextInt(5) - 2L;
            return new Sample(Exprs.number(number), number);
        }
        Sample a = sample(random, depth - 1);
        Sample b = sample(random, random.nextInt(depth));
        if (random.nextBoolean()) {
            return combined(random, a, b);
        }
        return combined(random, b, a);
    }

    private static Sample combined(Random random, Sample a, Sample b) {
        return switch (random.nextInt(13)) {
            case 0 -> binary(Operator.ADD, a, b, (x, y) -> x + y);
            case 1 -> binary(Operator.SUBTRACT, a, b, (x, y) -> x - y);
            case 2 -> binary(Operator.MULTIPLY, a, b, (x, y) -> x * y);
            case 3 -> b.value == 0 ? a : binary(Operator.DIVIDE, a, b, (x, y) -> x / y);
            case 4 -> binary(Operator.LESS, a, b, (x, y) -> truth(x < y));
            case 5 -> binary(Operator.EQUAL, a, b, (x, y) -> truth(x == y));
            case 6 -> binary(Operator.AND, a, b, (x, y) -> truth(x != 0 && y != 0));
            case 7 -> binary(Operator.OR, a, b, (x, y) -> truth(x != 0 || y != 0));
            case 8 -> new Sample(Exprs.not(a.expr), truth(a.value == 0));
            case 9 -> new Sample(Exprs.apply(Operator.NEGATE, a.expr), -a.value);
            case 10 -> new Sample(Exprs.in(a.expr, List.of(b.expr)), truth(a.value == b.value));
            case 11 -> new Sample(Exprs.choice(a.expr, b.expr, Exprs.ONE), a.value != 0 ? b.value : 1);
            default -> new Sample(Exprs.form("{0} % 3 + ABS({1})", a.expr, b.expr), a.value % 3 + Math.abs(b.value));
        };
    }

    private static Sample binary(Operator operator, Sample a, Sample b, LongBinaryOperator meaning) {
        return new Sample(Exprs.apply(operator, a.expr, b.expr), meaning.applyAsLong(a.value, b.value));
    }

    @Property(tries = 1_000, seed = "1")
    void aPrintedTreeHasTheValueOfTheTreeAlsoWhenWrapped(@ForAll Random random) throws SQLException {
        Sample sample = sample(random, 1 + random.nextInt(5));
        String text = Printer.text(sample.expr, Dialect.SQLITE);
        assertThat(evaluate(text)).as(text).isEqualTo(sample.value);
        assertThat(evaluate(Wrapping.wrap(" ".repeat(30), text))).as(text).isEqualTo(sample.value);
    }

    @Example
    void longChainsAndCallsStayWithinWhatSqliteParses() throws SQLException {
        List<Expr> numbers = List.rangeClosed(1, 3_000).map(Exprs::number);
        assertThat(evaluate(Printer.text(Exprs.chain(Operator.ADD, numbers), Dialect.SQLITE)))
                .isEqualTo(3_000 * 3_001 / 2);
        assertThat(evaluate(Printer.text(Exprs.folded("MAX", numbers), Dialect.SQLITE)))
                .isEqualTo(3_000);
    }
}
