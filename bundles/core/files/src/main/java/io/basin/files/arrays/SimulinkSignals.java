package io.basin.files.arrays;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Simulink's "structure with time" has its channels side by side in an array of structs, which are no runs. */
final class SimulinkSignals {
    private static final String SIGNALS = "signals";
    private static final String VALUES = "values";

    /** What Simulink writes to describe a signal. */
    private static final Set<String> DESCRIPTIONS =
            Set.of("label", "dimensions", "blockName", "stateName", "inReferencedModel", "title", "plotStyle");

    private SimulinkSignals() {}

    /** Returns a struct's members with each signal under its label, or as they are if the struct has no signals. */
    static Map<String, Stored> byLabel(Map<String, Stored> members) {
        Stored signals = members.get(SIGNALS);
        List<Stored> channels = signals instanceof Stored.Items items
                ? items.members()
                : Stream.ofNullable(signals).toList();
        if (channels.isEmpty()) {
            return members;
        }
        Map<String, Stored> renamed = new LinkedHashMap<>(members);
        renamed.remove(SIGNALS);
        for (int k = 0; k < channels.size(); k++) {
            if (!(channels.get(k) instanceof Stored.Fields channel)
                    || !channel.members().containsKey(VALUES)) {
                return members;
            }
            String label = channel.members().get("label") instanceof Stored.Text text
                    ? text.text().strip()
                    : "";
            String name = label.isEmpty() || renamed.containsKey(label) ? SIGNALS + "." + (k + 1) : label;
            channel.members().forEach((field, value) -> {
                if (!DESCRIPTIONS.contains(field)) {
                    renamed.put(field.equals(VALUES) ? name : name + "." + field, value);
                }
            });
        }
        return renamed;
    }
}
