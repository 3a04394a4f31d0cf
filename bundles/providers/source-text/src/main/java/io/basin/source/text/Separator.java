package io.basin.source.text;

/** What stands between cells. Where two explain a file equally well, the earlier one is taken. */
enum Separator {
    TAB('\t', "tabs"),
    SEMICOLON(';', "semicolons"),
    BAR('|', "bars"),
    COMMA(',', "commas"),
    /** Any run of spaces and tabs. */
    SPACES(' ', "spaces"),
    /** Like spaces, but a date and the clock time after it are one cell. */
    SPACES_AROUND_STAMPS(' ', "spaces"),
    /** One cell in each line. The character is a noncharacter, which text does not hold. */
    NONE('\uFFFF', "line ends");

    private final char character;
    private final String plural;

    Separator(char character, String plural) {
        this.character = character;
        this.plural = plural;
    }

    char character() {
        return character;
    }

    String plural() {
        return plural;
    }

    boolean isSpaces() {
        return character == ' ';
    }

    /** Says whether a text could be cut by this. */
    boolean occursIn(String text) {
        return switch (this) {
            case COMMA, NONE -> true;
            case SPACES -> text.indexOf(' ') >= 0 || text.indexOf('\t') >= 0;
            case SPACES_AROUND_STAMPS -> text.indexOf(':') >= 0;
            default -> text.indexOf(character) >= 0;
        };
    }
}
