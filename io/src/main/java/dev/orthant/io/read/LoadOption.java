package dev.orthant.io.read;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of a load, and the values that each takes. */
public enum LoadOption {
    FORMAT("\"csv\", \"tsv\", \"json\", \"jsonl\", \"xlsx\" or \"parquet\""),
    ENCODING("the name of a character set, such as \"UTF-8\" or \"windows-1250\""),
    DELIMITER("one ASCII character that is no line end, such as \";\" or \"\\t\""),
    QUOTE("one ASCII character that is no space, or \"\" for none"),
    SKIP("the number of lines above the header"),
    HEADER("true or false"),
    SHEET("the name of a sheet, or its number from 1"),
    DECIMAL("\".\" or \",\""),
    DATES("\"dmy\" or \"mdy\""),
    CENTURY("the first year that two digits may mean, such as 1950"),
    NULLS("a text that means no value, such as \"-\""),
    DASH("\"zero\" or \"null\""),
    DURATIONS("\"h:mm\" or \"m:ss\""),
    TRIM("true or false"),
    TOTALS("true or false"),
    EMPTY_ROWS("\"skip\" or \"keep\""),
    TOTAL_ROW("\"skip\", \"skip_all\" or \"keep\""),
    UNPACKED_LIMIT("a number of bytes"),
    RANGE("cells such as \"A5:F60\", \"A5:F\" or \"A5\", or the name of a table in a workbook"),
    HEADER_ROWS("the number of rows in the header, from 1 to " + LoadOption.MOST_HEADER_ROWS),
    FOOTER("the number of rows to leave out at the end"),
    COMMENT("the ASCII sign that starts a comment line, such as \"#\" or \"//\", or \"\" for none"),
    FILL_DOWN("the name of a column, or \"\" for none"),
    SHORT_ROWS("\"pad\" or \"skip\""),
    ESCAPE("one ASCII sign, such as a backslash"),
    FILE_COLUMN("a name for the column that holds each file's name");

    static final int MOST_HEADER_ROWS = 20;

    private static final int LAST_CENTURY = 9900;

    private final String expected;

    LoadOption(String expected) {
        this.expected = expected;
    }

    /** Whether it may be given several times, so that its values add up. */
    boolean repeats() {
        return this == NULLS || this == FILL_DOWN;
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static List<String> spellings() {
        return Stream.of(values()).map(LoadOption::spelling).toList();
    }

    public static LoadOption named(String name) {
        String found = Names.require("option", name, spellings());
        return values()[spellings().indexOf(found)];
    }

    /** The value in the one form that this option keeps: a {@code String}, a {@code Long} or a {@code Boolean}. */
    Object checked(Object value) {
        Object checked = normalized(value, value.toString());
        if (checked == null) {
            throw ErrorCode.INVALID_OPTION.error("The option " + spelling() + " takes " + expected + ", not "
                    + Spelling.literal(value instanceof Character ? value.toString() : value) + ".");
        }
        return checked;
    }

    private @Nullable Object normalized(Object value, String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return switch (this) {
            case FORMAT -> oneOf(lower, "csv", "tsv", "json", "jsonl", "xlsx", "parquet");
            case ENCODING -> charset(text);
            case DELIMITER ->
                lower.equals("tab") || lower.equals("\\t") ? "\t" : isDelimiterCharacter(text) ? text : null;
            case QUOTE -> text.isEmpty() || (isDelimiterCharacter(text) && !text.isBlank()) ? text : null;
            case SKIP, FOOTER -> number(text, 0, Integer.MAX_VALUE);
            case HEADER, TRIM, TOTALS -> oneOf(lower, "true", "false") == null ? null : Boolean.valueOf(lower);
            case SHEET -> value instanceof Number ? number(text, 1, Integer.MAX_VALUE) : text;
            case DECIMAL -> oneOf(text, ".", ",");
            case DATES -> oneOf(lower, "dmy", "mdy");
            case DASH -> oneOf(lower, "zero", "null");
            case DURATIONS -> oneOf(lower, "h:mm", "m:ss");
            case CENTURY -> number(text, 1, LAST_CENTURY);
            case NULLS, FILL_DOWN -> text;
            case EMPTY_ROWS -> oneOf(lower, "skip", "keep");
            case TOTAL_ROW -> oneOf(lower, "skip", "skip_all", "keep");
            case UNPACKED_LIMIT -> number(text, 1, Long.MAX_VALUE);
            case RANGE, FILE_COLUMN -> text.isBlank() ? null : text;
            case HEADER_ROWS -> number(text, 1, MOST_HEADER_ROWS);
            case COMMENT -> text.matches("[!-~]{0,8}") ? text : null;
            case SHORT_ROWS -> oneOf(lower, "pad", "skip");
            case ESCAPE -> text.matches("\\p{Punct}") ? text : null;
        };
    }

    private static @Nullable String oneOf(String text, String... choices) {
        return List.of(choices).contains(text) ? text : null;
    }

    private static boolean isDelimiterCharacter(String text) {
        return text.length() == 1 && text.charAt(0) < 0x7F && "\0\r\n".indexOf(text.charAt(0)) < 0;
    }

    private static @Nullable Long number(String text, long least, long greatest) {
        try {
            long number = Long.parseLong(text);
            return number >= least && number <= greatest ? Long.valueOf(number) : null;
        } catch (NumberFormatException notOne) {
            return null;
        }
    }

    private static @Nullable String charset(String name) {
        try {
            return Charset.forName(name).name();
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }
}
