package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Level;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The expressions of a step as its author wrote them. A warning that the plan gives rise to is raised only if it can be
 * pinned on one of them, since binding adds aggregates and orders of its own.
 */
final class WrittenStep {
    final Step step;

    /** The cube that the step starts from. */
    final Heading input;

    /** Every expression that is no plain name or constant, outermost first and with its place. */
    final List<UnresolvedExpression> calls;

    WrittenStep(Step step, Heading input) {
        this.step = step;
        this.input = input;
        ArrayList<UnresolvedExpression> found = new ArrayList<>();
        collect(expressions(), found::add);
        calls = List.ofAll(found);
    }

    private static void collect(List<UnresolvedExpression> expressions, Consumer<UnresolvedExpression> found) {
        for (UnresolvedExpression expression : expressions) {
            UnresolvedExpression bare = expression.bare();
            if (!(bare instanceof Name || bare instanceof UnresolvedExpression.Constant)) {
                found.accept(expression);
                collect(bare.children(), found);
            }
        }
    }

    private List<UnresolvedExpression> expressions() {
        List<UnresolvedExpression> others = List.empty();
        if (step instanceof Step.Where where) {
            others = List.of(where.condition());
        } else if (step instanceof Step.Restrict restrict) {
            others = List.of(restrict.condition());
        } else if (step instanceof Step.Top top) {
            others = top.per().prepend(top.score());
        } else if (step instanceof Step.OrderBy order) {
            others = List.of(order.key().expression());
        } else if (step instanceof Step.Merge merge) {
            others = merge.mappings().map(Step.Mapping::expression);
        } else if (step instanceof Step.Binary binary) {
            others = binary.on().flatMap(pair -> List.of(pair.left(), pair.right()));
        }
        return keys().map(KeyClause.Single::expression)
                .appendAll(others)
                .appendAll(members().map(Assignment::expression));
    }

    /** The keys of a {@code by} or a {@code drill}. */
    List<KeyClause.Single> keys() {
        return singles(
                step instanceof Step.By by
                        ? by.keys()
                        : step instanceof Step.Drill drill ? drill.keys() : List.empty());
    }

    private static List<KeyClause.Single> singles(List<KeyClause> keys) {
        return keys.flatMap(key -> key instanceof KeyClause.Compound compound
                ? singles(compound.parts())
                : List.of((KeyClause.Single) key));
    }

    /** The members in the step's braces. */
    List<Assignment> members() {
        if (step instanceof Step.Derive derive) {
            return derive.members();
        } else if (step instanceof Step.Select select) {
            return select.members();
        } else if (step instanceof Step.Fill fill) {
            return fill.members();
        }
        Elements elements = step instanceof Step.By by
                ? by.elements()
                : step instanceof Step.Merge merge
                        ? merge.elements()
                        : step instanceof Step.Binary binary ? binary.elements().getOrNull() : null;
        return elements instanceof Elements.Members members ? members.assignments() : List.empty();
    }

    /** The queries that the step reads besides its input. */
    List<Pipeline> others() {
        List<Pipeline> sources = calls.flatMap(
                call -> call.bare() instanceof Level level ? level.hierarchy().source() : Option.none());
        return (step instanceof Step.Binary binary ? sources.prepend(binary.other()) : sources).distinct();
    }

    boolean has(Predicate<UnresolvedExpression> kind) {
        return calls.exists(call -> kind.test(call.bare()));
    }

    /** Of the calls of a kind, the one most like these expressions: by its names, and then by operators and constants. */
    Option<UnresolvedExpression> find(Predicate<UnresolvedExpression> kind, List<TypedExpression> operands) {
        List<Object> bound = operands.flatMap(WrittenStep::symbols);
        return calls.filter(call -> kind.test(call.bare()))
                .minBy(byNames(Expressions.columns(operands)).thenComparingInt(call -> {
                    List<Object> own = call.parts().flatMap(WrittenStep::symbol);
                    return own.removeAll(bound).size() + bound.removeAll(own).size();
                }));
    }

    private static Comparator<UnresolvedExpression> byNames(List<String> columns) {
        return Comparator.comparingInt(call -> {
            List<UnresolvedExpression> names = names(call);
            return names.count(name -> !columns.exists(column -> names(name, column)))
                    - 2 * columns.count(column -> names.exists(name -> names(name, column)));
        });
    }

    private static List<Object> symbols(TypedExpression expression) {
        if (expression instanceof TypedExpression.Literal literal) {
            return List.of(String.valueOf(literal.value()));
        }
        List<Object> inner = expression.children().flatMap(WrittenStep::symbols);
        return expression instanceof TypedExpression.Call call ? inner.prepend(call.function()) : inner;
    }

    private static Option<Object> symbol(UnresolvedExpression part) {
        if (part instanceof UnresolvedExpression.Constant constant) {
            return Option.of(String.valueOf(constant.value()));
        }
        return part instanceof UnresolvedExpression.Apply apply ? Option.of(apply.function()) : Option.none();
    }

    /** The name of a column within an expression. */
    static Option<UnresolvedExpression> mention(UnresolvedExpression expression, String column) {
        return names(expression).find(name -> names(name, column));
    }

    /** Whether its author knows the column by this name, which is not so for one that binding has added. */
    boolean shows(String column, UnresolvedExpression call) {
        return input.has(column) || mention(call, column).isDefined();
    }

    private static List<UnresolvedExpression> names(UnresolvedExpression expression) {
        UnresolvedExpression bare = expression.bare();
        return bare instanceof Name || bare instanceof Level
                ? List.of(expression)
                : bare.children().flatMap(WrittenStep::names);
    }

    private static boolean names(UnresolvedExpression name, String column) {
        return name.ownName().exists(column::equalsIgnoreCase);
    }
}
