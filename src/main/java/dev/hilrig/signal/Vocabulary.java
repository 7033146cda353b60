package dev.hilrig.signal;

import dev.hilrig.config.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the words of one signal as they turn up. Runs on several threads share it. */
final class Vocabulary implements Notation {
    private final List<String> words = new ArrayList<>();
    private final Map<String, Integer> codes = new HashMap<>();

    /** Spellings that {@link Words#normalize} makes equal are one word. */
    @Override
    public synchronized double parse(String word) {
        return codes.computeIfAbsent(Words.normalize(word), normalized -> {
            words.add(normalized);
            return words.size() - 1;
        });
    }

    @Override
    public synchronized String format(double code) {
        return words.get((int) code);
    }
}
