package io.basin.expression;

/** Where a function is called: from {@code start} up to {@code end} in a statement's text. */
record Call(Statement statement, int start, int end) {
    private static final int MOST_CHARACTERS = 60;

    String describe() {
        String text = end - start > MOST_CHARACTERS
                ? statement.text().substring(start, start + MOST_CHARACTERS) + "..."
                : statement.text().substring(start, end);
        return text.strip() + " (" + statement.place(start) + ")";
    }
}
