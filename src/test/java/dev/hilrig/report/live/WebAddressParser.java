package dev.hilrig.report.live;

/** Opens {@link WebAddress} to the fuzzer. */
public final class WebAddressParser {
    private WebAddressParser() {}

    /** Takes the text as a browser's Host header, and then as the flag. */
    public static void parse(String text) {
        new WebAddress("bench", 80).answersTo(text);
        WebAddress.parse(text);
    }
}
