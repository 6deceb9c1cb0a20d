package dev.orthant.dsl;

import dev.orthant.algebra.Call;
import dev.orthant.algebra.Case;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Mapping;
import dev.orthant.algebra.Order;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Parameter;
import dev.orthant.dsl.syntax.Literals;
import dev.orthant.dsl.syntax.OrthantBaseVisitor;
import dev.orthant.dsl.syntax.OrthantLexer;
import dev.orthant.dsl.syntax.OrthantParser.*;
import dev.orthant.dsl.syntax.OrthantParser.ListContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Translates expressions. A visit leaves its result without a location, so that a suffix can still extend a call. */
final class ExpressionTranslator extends OrthantBaseVisitor<Expression<?>> {
    private final TranslationContext context;
    private final LetBindings lets;

    /** In a pair after {@code on}, the side being read: {@code left} or {@code right}. */
    private final String side;

    /** The {@code per} that ends a {@code top} step, which the grammar attaches to the expression before it. */
    private final @Nullable PerContext stepPer;

    ExpressionTranslator(TranslationContext context) {
        this(context, new LetBindings());
    }

    ExpressionTranslator(TranslationContext context, LetBindings lets) {
        this(context, lets, "", null);
    }

    private ExpressionTranslator(
            TranslationContext context, LetBindings lets, String side, @Nullable PerContext stepPer) {
        this.context = context;
        this.lets = lets;
        this.side = side;
        this.stepPer = stepPer;
    }

    TranslationContext context() {
        return context;
    }

    ExpressionTranslator on(String pairSide) {
        return new ExpressionTranslator(context, lets, pairSide, stepPer);
    }

    /** A translator that leaves this {@code per} to the step. */
    ExpressionTranslator leaving(@Nullable PerContext per) {
        return new ExpressionTranslator(context, lets, side, per);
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

    Expression<?> located(Expression<?> expression, ParserRuleContext part) {
        return expression instanceof Column<?> ? expression : expression.locatedAt(context.at(part));
    }

    Order order(OrderContext order) {
        Expression<?> expression = read(order.expression());
        return isDescending(order) ? expression.desc() : expression;
    }

    static boolean isDescending(OrderContext order) {
        return order.direction != null && order.direction.getText().equals("desc");
    }

    Mapping mapping(Column<?> column, CoordinateContext coordinate) {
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
        return new ComparisonTranslator(this).read(comparison);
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
        return new SuffixTranslator(this, stepPer).read(suffixed);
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
        ModelFunctions ofModels = new ModelFunctions(this);
        if (ofModels.isCalled(call)) {
            return ofModels.call(call, null);
        }
        List<Expression<?>> arguments = new ArrayList<>();
        for (OrderContext argument : call.order()) {
            arguments.add(read(argument.expression()));
        }
        Expression<?> result = FunctionResolver.apply(context, call, arguments);
        if (call.expression() != null) {
            result = asCall(result, "Only an aggregate takes `where`.").where(read(call.expression()));
        }
        return call.by == null ? result : ofModels.by(call, result);
    }

    static Call<?> asCall(Expression<?> value, String otherwise, String... hints) {
        if (value instanceof Call<?> call) {
            return call;
        }
        throw ErrorCode.MISPLACED.error(otherwise, hints);
    }

    @Override
    public Expression<?> visitNamePrimary(NamePrimaryContext name) {
        return lets.use(TranslationContext.name(name.name())).orElseGet(() -> context.column(name.name()));
    }

    @Override
    public Expression<?> visitDottedPrimary(DottedPrimaryContext dotted) {
        return new DottedNames(this, side).read(dotted);
    }
}
