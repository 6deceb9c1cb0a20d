package dev.orthant.dsl;

import dev.orthant.algebra.Call;
import dev.orthant.algebra.Case;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Joins;
import dev.orthant.algebra.Mapping;
import dev.orthant.algebra.Order;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Parameter;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.syntax.Literals;
import dev.orthant.dsl.syntax.OrthantBaseVisitor;
import dev.orthant.dsl.syntax.OrthantLexer;
import dev.orthant.dsl.syntax.OrthantParser.*;
import dev.orthant.dsl.syntax.OrthantParser.ListContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Translates expressions. A visit leaves its result without a location, so that a suffix can still extend a call. */
final class ExpressionTranslator extends OrthantBaseVisitor<Expression<?>> {
    private final TranslationContext context;
    private final LetBindings lets;

    /** In a join condition, the side being read: {@code left} or {@code right}. That prefix is redundant here. */
    private final String side;

    /** The {@code per} that ends a {@code top} step, which the grammar attaches to the expression before it. */
    private final @Nullable PerContext stepPer;

    ExpressionTranslator(TranslationContext context) {
        this(context, new LetBindings(), "", null);
    }

    ExpressionTranslator(TranslationContext context, LetBindings lets, String side, @Nullable PerContext stepPer) {
        this.context = context;
        this.lets = lets;
        this.side = side;
        this.stepPer = stepPer;
    }

    <T> Expression<T> read(ParserRuleContext part) {
        ParserRuleContext core = core(part);
        return typed(located(bare(core), core));
    }

    Expression<?>[] readAll(List<? extends ParserRuleContext> parts) {
        return parts.stream().map(this::read).toArray(Expression<?>[]::new);
    }

    List<Expression<?>> list(ListContext list) {
        if (list.row() != null) {
            return List.of(readAll(list.row().entry()));
        }
        return context.values(list.getStart()).stream()
                .<Expression<?>>map(value -> located(constant(list, value), list))
                .toList();
    }

    Expression<?> bare(ParserRuleContext part) {
        ParserRuleContext core = core(part);
        try {
            return core.accept(this);
        } catch (OrthantException error) {
            throw error.at(context.at(core));
        }
    }

    /** Skips parentheses and the rules that only wrap one other rule. */
    static ParserRuleContext core(ParserRuleContext part) {
        ParserRuleContext core = part;
        while (true) {
            if (core instanceof NestedPrimaryContext nested) {
                core = nested.expression();
            } else if (core.getChildCount() == 1
                    && !(core instanceof PrimaryContext || core instanceof LiteralContext)) {
                core = (ParserRuleContext) core.getChild(0);
            } else {
                return core;
            }
        }
    }

    private Expression<?> located(Expression<?> expression, ParserRuleContext part) {
        return expression instanceof Column<?> ? expression : expression.locatedAt(context.at(part));
    }

    Order order(OrderContext order) {
        Expression<?> expression = read(order.expression());
        return isDescending(order) ? expression.desc() : expression;
    }

    static boolean isDescending(OrderContext order) {
        return order.direction != null && order.direction.getText().equals("desc");
    }

    Mapping mapping(NameContext dimension, CoordinateContext coordinate) {
        Column<?> column = context.column(dimension);
        return coordinate.expression() == null ? column.toAll() : column.to(read(coordinate.expression()));
    }

    /** The algebra checks types when a step binds the expression, so the Java type parameter can be anything. */
    @SuppressWarnings("unchecked")
    static <T> Expression<T> typed(Expression<?> expression) {
        return (Expression<T>) expression;
    }

    @Override
    public Expression<?> visitExpression(ExpressionContext chain) {
        return connect(chain.conjunction(), Expression::or);
    }

    @Override
    public Expression<?> visitConjunction(ConjunctionContext chain) {
        return connect(chain.negation(), Expression::and);
    }

    private Expression<?> connect(
            List<? extends ParserRuleContext> operands, BinaryOperator<Expression<Boolean>> operator) {
        Expression<Boolean> result = read(operands.get(0));
        for (ParserRuleContext operand : operands.subList(1, operands.size())) {
            result = operator.apply(result, read(operand));
        }
        return result;
    }

    @Override
    public Expression<?> visitNegation(NegationContext negation) {
        Expression<?> result = read(negation.comparison());
        for (int count = 0; count < negation.nots.size(); count++) {
            result = result.not();
        }
        return result;
    }

    @Override
    public Expression<?> visitComparison(ComparisonContext comparison) {
        Expression<?> result = read(comparison.sum());
        boolean ordered = false;
        for (TestContext test : comparison.test()) {
            String operator = test.getStart().getText();
            boolean orders = operator.startsWith("<") || operator.startsWith(">");
            if (ordered && orders) {
                String hint = "Write `a < x and x < b`, or `x between a and b`.";
                throw context.error(test.getStart(), ErrorCode.SYNTAX, "Comparisons do not chain.", hint);
            }
            ordered = orders;
            result = test(result, test).locatedAt(context.text().at(comparison.getStart(), test.getStop()));
        }
        return result;
    }

    private Expression<?> test(Expression<?> value, TestContext test) {
        if (test instanceof InTestContext in) {
            if (in.list().row() != null && in.list().row().entry().isEmpty()) {
                throw context.error(in.list(), ErrorCode.SYNTAX, "`in` needs at least one value.");
            }
            List<Expression<?>> candidates = list(in.list());
            // Like any other list, an empty one must be seen to drop the totals, so its test still reads the value.
            return unless(
                    in.not, candidates.isEmpty() ? value.ne(value).and(Functions.value(false)) : value.in(candidates));
        } else if (test instanceof BetweenTestContext between) {
            return unless(between.not, value.between(read(between.sum(0)), read(between.sum(1))));
        } else if (test instanceof LikeTestContext like) {
            return unless(like.not, value.like(this.<String>read(like.sum())));
        } else if (test instanceof IsTestContext is) {
            return unless(is.not, is.what.getText().equals("all") ? value.isAll() : value.isNull());
        }
        CompareTestContext compare = (CompareTestContext) test;
        return compare(value, compare, read(compare.sum()));
    }

    static Expression<Boolean> compare(Expression<?> value, CompareTestContext compare, Expression<?> other) {
        return switch (compare.operator.getText()) {
            case "==" -> value.eq(other);
            case "!=" -> value.ne(other);
            case "<" -> value.lt(other);
            case "<=" -> value.le(other);
            case ">" -> value.gt(other);
            default -> value.ge(other);
        };
    }

    private static Expression<?> unless(@Nullable Token not, Expression<Boolean> condition) {
        return not == null ? condition : condition.not();
    }

    @Override
    public Expression<?> visitSum(SumContext chain) {
        return calculate(chain.product(), chain.operators);
    }

    @Override
    public Expression<?> visitProduct(ProductContext chain) {
        return calculate(chain.signed(), chain.operators);
    }

    private Expression<?> calculate(List<? extends ParserRuleContext> operands, List<Token> operators) {
        Expression<?> result = read(operands.get(0));
        for (int index = 1; index < operands.size(); index++) {
            Expression<Number> other = read(operands.get(index));
            result = switch (operators.get(index - 1).getText()) {
                case "+" -> result.plus(other);
                case "-" -> result.minus(other);
                case "*" -> result.times(other);
                case "/" -> result.dividedBy(other);
                default -> result.remainder(other);
            };
            result = result.locatedAt(context.text()
                    .at(operands.get(0).getStart(), operands.get(index).getStop()));
        }
        return result;
    }

    @Override
    public Expression<?> visitSigned(SignedContext signed) {
        SuffixedContext operand = signed.suffixed();
        boolean literal =
                Literals.isNumber(operand.getStart()) && operand.suffix().isEmpty();
        Expression<?> result = literal ? Functions.value(Literals.value(operand.getStart(), true)) : read(operand);
        for (int count = literal ? 1 : 0; count < signed.signs.size(); count++) {
            result = result.negate();
        }
        return result;
    }

    @Override
    public Expression<?> visitSuffixed(SuffixedContext suffixed) {
        Expression<?> result = bare(suffixed.primary());
        for (SuffixContext suffix : suffixed.suffix()) {
            Expression<?> value = result;
            result = context.within(suffix, () -> suffix(value, suffixed.primary(), suffix));
        }
        return result;
    }

    private Expression<?> suffix(Expression<?> value, PrimaryContext primary, SuffixContext suffix) {
        if (suffix instanceof AtSuffixContext at) {
            return located(value, primary)
                    .at(at.position().stream()
                            .map(position -> mapping(position.name(), position.coordinate()))
                            .toArray(Mapping[]::new));
        } else if (suffix instanceof PerSuffixContext per) {
            return per.per().equals(stepPer)
                    ? value
                    : call(value, "Only an aggregate or a window function takes `per`.")
                            .per(readAll(per.per().expression()));
        }
        AlongSuffixContext along = (AlongSuffixContext) suffix;
        Call<?> call = call(value, "Only a window function, such as cumulative or previous, takes `along`.");
        return along.name() == null
                ? call.along(along.order().stream().map(this::order).toArray(Order[]::new))
                : call.along(context.column(along.name()));
    }

    private static Call<?> call(Expression<?> value, String otherwise) {
        if (value instanceof Call<?> call) {
            return call;
        }
        throw ErrorCode.MISPLACED.error(otherwise);
    }

    @Override
    public Expression<?> visitLiteral(LiteralContext literal) {
        return constant(literal, context.value(literal));
    }

    @Override
    public Expression<?> visitConstantPrimary(ConstantPrimaryContext constant) {
        return constant(constant, context.value(constant.getStart()));
    }

    private static Expression<?> constant(ParserRuleContext written, @Nullable Object value) {
        return Functions.value(written.getStop().getType() == OrthantLexer.PARAMETER ? new Parameter(value) : value);
    }

    @Override
    public Expression<?> visitCasePrimary(CasePrimaryContext choice) {
        List<BranchContext> branches = choice.branch();
        BranchContext first = branches.get(0);
        Case<Object> result = Functions.when(read(first.expression(0)), read(first.expression(1)));
        for (BranchContext branch : branches.subList(1, branches.size())) {
            result = result.when(read(branch.expression(0)), read(branch.expression(1)));
        }
        return choice.expression() == null ? result : result.otherwise(read(choice.expression()));
    }

    @Override
    public Expression<?> visitCastPrimary(CastPrimaryContext cast) {
        return read(cast.expression()).cast(TypeNames.read(context, cast.type()));
    }

    @Override
    public Expression<?> visitCallPrimary(CallPrimaryContext call) {
        List<Expression<?>> arguments = new ArrayList<>();
        for (OrderContext argument : call.order()) {
            arguments.add(read(argument.expression()));
        }
        Expression<?> result = FunctionResolver.apply(context, call, arguments);
        return call.expression() == null
                ? result
                : call(result, "Only an aggregate takes `where`.").where(read(call.expression()));
    }

    @Override
    public Expression<?> visitNamePrimary(NamePrimaryContext name) {
        return lets.use(TranslationContext.name(name.name())).orElseGet(() -> context.column(name.name()));
    }

    @Override
    public Expression<?> visitDottedPrimary(DottedPrimaryContext dotted) {
        Column<Object> part = context.column(dotted.part);
        String owner = dotted.owner.getText();
        if (dotted.expression() == null && (owner.equals("left") || owner.equals("right"))) {
            return owner.equals(side) ? part : owner.equals("left") ? Joins.left(part) : Joins.right(part);
        }
        String name = TranslationContext.name(dotted.owner);
        Hierarchy hierarchy = TranslationContext.find(context.symbols().hierarchies, name)
                .orElseThrow(() -> noHierarchy(dotted.owner));
        return dotted.expression() == null ? hierarchy.level(part) : hierarchy.level(part, read(dotted.expression()));
    }

    private OrthantException noHierarchy(NameContext owner) {
        String name = TranslationContext.name(owner);
        if (TranslationContext.find(context.symbols().cubes, name).isPresent()) {
            String message = Spelling.quoted(name) + " is a cube, and its columns go by their own names.";
            String hint = "In the braces of a join, write `left.x` or `right.x`.";
            return context.error(owner, ErrorCode.UNKNOWN_NAME, message, hint);
        }
        Set<String> known = context.symbols().hierarchies.keySet();
        String hint = known.isEmpty()
                ? "Declare it with `hierarchy`. A column with a dot in its name goes in backticks."
                : Names.nearest(name, known)
                        .map(Names::didYouMean)
                        .orElse("The hierarchies are " + Names.list(known) + ".");
        return context.error(
                owner, ErrorCode.UNKNOWN_NAME, "There is no hierarchy " + Spelling.quoted(name) + ".", hint);
    }
}
