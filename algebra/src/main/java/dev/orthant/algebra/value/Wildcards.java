package dev.orthant.algebra.value;

/** Matches one name of a path against {@code *}, {@code ?}, {@code [abc]}, {@code [a-c]} and {@code [!abc]}. */
public final class Wildcards {
    private Wildcards() {}

    public static boolean occurIn(String text) {
        int bracket = text.indexOf('[');
        return text.indexOf('*') >= 0 || text.indexOf('?') >= 0 || (bracket >= 0 && classEnd(text, bracket) > 0);
    }

    /** Only the last star is ever tried again, so no pattern takes more than quadratic time. */
    public static boolean match(String pattern, String name) {
        int at = 0;
        int read = 0;
        int afterStar = -1;
        int starRead = 0;
        while (read < name.length()) {
            int letter = name.codePointAt(read);
            if (at < pattern.length() && pattern.charAt(at) == '*') {
                afterStar = ++at;
                starRead = read;
                continue;
            }
            int next = at < pattern.length() ? after(pattern, at, letter) : -1;
            if (next >= 0) {
                at = next;
                read += Character.charCount(letter);
            } else if (afterStar >= 0) {
                at = afterStar;
                starRead += Character.charCount(name.codePointAt(starRead));
                read = starRead;
            } else {
                return false;
            }
        }
        return pattern.substring(at).chars().allMatch(sign -> sign == '*');
    }

    /** Where the pattern goes on after its element here, or -1 if that does not match the letter. */
    private static int after(String pattern, int at, int letter) {
        int sign = pattern.codePointAt(at);
        int end = sign == '[' ? classEnd(pattern, at) : -1;
        if (end < 0) {
            return sign == '?' || sign == letter ? at + Character.charCount(sign) : -1;
        }
        boolean negated = pattern.charAt(at + 1) == '!';
        int[] listed =
                pattern.substring(at + (negated ? 2 : 1), end).codePoints().toArray();
        boolean found = false;
        int index = 0;
        while (index < listed.length) {
            int last = index + 2 < listed.length && listed[index + 1] == '-' ? index + 2 : index;
            found |= letter >= listed[index] && letter <= listed[last];
            index = last + 1;
        }
        return found != negated ? end + 1 : -1;
    }

    /** A class has at least one letter, which may be the closing bracket. */
    private static int classEnd(String pattern, int open) {
        return pattern.indexOf(']', open + (pattern.startsWith("[!", open) ? 3 : 2));
    }
}
