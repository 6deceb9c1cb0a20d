package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import java.util.Optional;

/** The arguments of one call, with the conversions and errors that typing rules share. */
public record Operands(String function, List<TypedExpression> arguments) {
    static void count(String function, int given, int fewest, int most) {
        if (given < fewest || given > most) {
            String wanted =
                    fewest == most ? "" + most : most == Scalar.MANY ? "at least " + fewest : fewest + " or " + most;
            throw ErrorCode.INVALID_ARGUMENT.error(Spelling.quoted(function) + " takes " + wanted
                    + (wanted.endsWith("1") && most != fewest + 1 ? " argument" : " arguments") + ", not " + given
                    + ".");
        }
    }

    /** Refuses another number of arguments than parameters such as {@code x [, digits]} or {@code a [, ...]} allow. */
    void count(String parameters) {
        count(function, arguments.size(), fewest(parameters), most(parameters));
    }

    static int fewest(String parameters) {
        int optional = parameters.indexOf('[');
        return optional == 0
                ? 0
                : (optional < 0 ? parameters : parameters.substring(0, optional)).split(",", -1).length;
    }

    static int most(String parameters) {
        return parameters.contains("...") ? Scalar.MANY : parameters.split(",", -1).length;
    }

    public static String describe(TypedExpression expression) {
        return ExpressionText.brief(expression) + " is " + expression.type().kind();
    }

    /** An error in the type of these operands. Its subject is the one that is a text column, whose source may say why. */
    public static OrthantException refused(List<TypedExpression> operands, String message, String... hints) {
        String column = operands.filter(operand -> operand.type().equals(Type.TEXT))
                .flatMap(Expressions::column)
                .getOrNull();
        return ErrorCode.TYPE_MISMATCH.about(column, message, hints);
    }

    public static OrthantException refused(TypedExpression operand, String message, String... hints) {
        return refused(List.of(operand), message, hints);
    }

    /** One argument in this type. A timestamp serves where the calendar wants a date. */
    TypedExpression get(int index, Type type) {
        return convert(arguments.get(index), type);
    }

    private TypedExpression convert(TypedExpression argument, Type type) {
        boolean temporal = Types.isTemporal(type) && Types.isTemporal(argument.type());
        if (!temporal && !Types.widens(argument.type().kind(), type.kind())) {
            String wanted = Types.isTemporal(type) ? "a date or a timestamp" : type.toString();
            String remedy = type.equals(Type.TEXT) ? "Convert it with cast(... as text)." : "";
            throw needs(wanted, argument, remedy);
        }
        return Signatures.cast(argument, type);
    }

    /** The value of an argument that must be the same text in every cell. */
    String constantText(int index, String role, String example) {
        TypedExpression argument = arguments.get(index);
        if (Evaluation.isConstant(argument) && Evaluation.constant(argument) instanceof String text) {
            return text;
        }
        throw ErrorCode.INVALID_ARGUMENT.error(
                "The " + role + " of " + Spelling.quoted(function) + " is a constant text, such as "
                        + Spelling.literal(example) + ", but it is " + ExpressionText.brief(argument) + ".",
                Evaluation.isConstant(argument) ? "" : "To vary it, choose among several calls with `case`.");
    }

    List<TypedExpression> each(Type type) {
        return arguments.map(argument -> convert(argument, type));
    }

    List<TypedExpression> convert(Type... types) {
        return arguments.zipWithIndex((argument, index) -> convert(argument, types[index]));
    }

    List<TypedExpression> declared(List<Type.Kind> kinds) {
        count(function, arguments.size(), kinds.size(), kinds.size());
        return arguments.zipWithIndex((argument, index) -> Signatures.widen(
                argument, kinds.get(index), "Argument " + (index + 1) + " of " + Spelling.quoted(function)));
    }

    TypedExpression number(int index) {
        TypedExpression argument = arguments.get(index);
        if (argument.type().kind() == Type.Kind.NULL) {
            return Signatures.cast(argument, Type.INTEGER);
        }
        if (!argument.type().isNumber()) {
            throw needs("a number (integer, decimal or double)", argument, numberRemedy(argument.type()));
        }
        return argument;
    }

    private OrthantException needs(String wanted, TypedExpression given, String hint) {
        return refused(given, Spelling.quoted(function) + " needs " + wanted + ", but " + describe(given) + ".", hint);
    }

    private String numberRemedy(Type type) {
        if (Types.isTemporal(type) && (function.equals("+") || function.equals("-"))) {
            return "Dates have add_days, add_months and days_between.";
        } else if (type.equals(Type.TEXT) && function.equals("+")) {
            return "Texts are joined by concat.";
        }
        return type.equals(Type.BOOLEAN) && function.equals("sum") ? "To count, write count(where ...)." : "";
    }

    List<TypedExpression> numbers() {
        return List.range(0, arguments.size()).map(this::number);
    }

    /** All arguments in their widest type. */
    List<TypedExpression> ofOneType() {
        Type widest = widest();
        return arguments.map(argument -> Signatures.cast(argument, widest));
    }

    /** All arguments in their widest kind. Decimals keep their scales, since a common one could overflow. */
    List<TypedExpression> ofOneKind() {
        Type.Kind kind = widest().kind();
        return arguments.map(argument -> Signatures.widen(argument, kind, function));
    }

    private Type widest() {
        TypedExpression witness = arguments.head();
        Type widest = witness.type();
        for (TypedExpression argument : arguments.tail()) {
            Optional<Type> common = Types.common(widest, argument.type());
            if (common.isEmpty()) {
                throw mismatch(witness, argument);
            }
            witness = widest.kind() == Type.Kind.NULL ? argument : witness;
            widest = common.get();
        }
        return widest;
    }

    private OrthantException mismatch(TypedExpression first, TypedExpression second) {
        boolean dateAsText = List.of(first, second).exists(operand -> Types.isTemporal(operand.type()))
                && List.of(first, second).exists(operand -> operand instanceof TypedExpression.Literal);
        return refused(
                List.of(first, second),
                Spelling.quoted(function) + " cannot mix " + first.type().kind() + " and "
                        + second.type().kind() + ": " + describe(first) + ", and " + describe(second) + ".",
                dateAsText ? "A date is written like @1995-01-31." : "Convert one with cast(... as type).");
    }
}
