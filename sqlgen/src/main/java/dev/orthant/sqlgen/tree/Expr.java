package dev.orthant.sqlgen.tree;

import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An expression of SQL. {@link Exprs} makes them. */
public sealed interface Expr {
    default List<Expr> children() {
        return List.empty();
    }

    /** The same operation on changed children. */
    default Expr map(UnaryOperator<Expr> change) {
        return this;
    }

    /** Roughly the number of tokens in its text. A shared part counts each time that it is written. */
    default int size() {
        return 1;
    }

    /** A column of the table with this alias. */
    record Column(String table, String name) implements Expr {}

    /** The name of a table. */
    record Name(String name) implements Expr {}

    /** Text that Orthant itself has written, such as a keyword or a number. */
    record RawSql(String text) implements Expr {}

    /** A value from the user's query or data: bound when run, and escaped when printed. */
    record Value(@Nullable Object value, Type type) implements Expr {}

    /** An operator between its operands, or before its only one. */
    record Operation(Operator operator, List<Expr> children, int size) implements Expr {
        @Override
        public Expr map(UnaryOperator<Expr> change) {
            return new Operation(operator, children.map(change), size);
        }
    }

    /** A {@link Template} with an argument for each of its holes. */
    record TemplateCall(String template, List<Expr> children, int size) implements Expr {
        @Override
        public Expr map(UnaryOperator<Expr> change) {
            return new TemplateCall(template, children.map(change), size);
        }
    }

    /** A window function. The frame may be empty. */
    record Over(Expr call, List<Expr> partition, List<OrderKey> order, String frame) implements Expr {
        @Override
        public List<Expr> children() {
            return partition.appendAll(order.map(OrderKey::key)).prepend(call);
        }

        @Override
        public Expr map(UnaryOperator<Expr> change) {
            List<OrderKey> keys = order.map(each -> new OrderKey(change.apply(each.key()), each.suffix()));
            return new Over(change.apply(call), partition.map(change), keys, frame);
        }

        @Override
        public int size() {
            return Exprs.size(children());
        }
    }
}
