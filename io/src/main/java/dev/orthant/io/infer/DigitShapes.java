package dev.orthant.io.infer;

import java.util.HashSet;
import java.util.Set;

/** Finds the fields that differ from an earlier one only in digits that change neither its notation nor its type. */
final class DigitShapes {
    /** In a longer field the digits decide whether it fits 64 bits. */
    private static final int LONGEST = 18;

    private static final int MOST_REMEMBERED = 1 << 16;

    private final Set<String> seen = new HashSet<>();

    boolean isRepeated(String field) {
        if (field.length() > LONGEST) {
            return false;
        }
        char[] shape = field.toCharArray();
        for (int at = 0; at < shape.length; at++) {
            char before = at == 0 ? ' ' : shape[at - 1];
            if ((shape[at] == 'e' || shape[at] == 'E') && Character.isDigit(before)) {
                return false;
            }
            // A zero may lead, and minutes stop at 59.
            if (shape[at] > '0' && shape[at] <= '9' && before != ':') {
                shape[at] = '1';
            }
        }
        String text = new String(shape);
        return seen.size() < MOST_REMEMBERED ? !seen.add(text) : seen.contains(text);
    }
}
