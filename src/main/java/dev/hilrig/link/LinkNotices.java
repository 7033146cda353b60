package dev.hilrig.link;

import dev.hilrig.mavlink.Drop;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the user of a link's troubles: once for an outage, however many tries it takes, and once for each kind of refusal. */
final class LinkNotices {
    private final LinkAddress address;
    private final Consumer<String> notices;
    private final Set<String> toldInOutage = new HashSet<>();
    private final Set<Drop> toldRefusals = EnumSet.noneOf(Drop.class);
    private final Set<String> toldReaders = new HashSet<>();
    private volatile @Nullable String trouble;

    LinkNotices(LinkAddress address, Consumer<String> notices) {
        this.address = address;
        this.notices = notices;
    }

    @Nullable
    String trouble() {
        return trouble;
    }

    /** The far end is not there. The user is told only at the start of an outage. */
    void absent(String reason) {
        if (toldInOutage.isEmpty()) {
            blocked(reason);
        }
        trouble = reason;
    }

    /** Reports a problem that the user can fix, once in each outage. */
    void blocked(String reason) {
        trouble = reason;
        if (toldInOutage.add(reason)) {
            notices.accept(address + ": " + reason + "; retrying until it works");
        }
    }

    void sharedWith(String program) {
        if (toldReaders.add(program)) {
            notices.accept(address + ": " + program
                    + " also has the port open, and the bytes that it reads are lost here; close it");
        }
    }

    void opened() {
        trouble = null;
    }

    /** An outage ends with a frame, not with a connection: a proxy may accept and hang up for ever. */
    void heard() {
        if (!toldInOutage.isEmpty()) {
            toldInOutage.clear();
            notices.accept(address + ": connected");
        }
    }

    void refused(Drop reason, Object peer) {
        if (toldRefusals.add(reason)) {
            notices.accept(address + ": dropping " + reason.description() + ", first from " + peer + advice(reason));
        }
    }

    private static String advice(Drop reason) {
        return switch (reason) {
            case UNSIGNED -> "; a signing key is set here, so the sender needs it too";
            case BAD_SIGNATURE -> "; the sender's key is not ours";
            case REPLAYED -> "; the sender's clock may be more than a minute behind ours";
            case FOREIGN_ADDRESS -> "; two vehicles may have the same system id";
            case TOO_MANY_PEERS -> "; a link takes " + Peers.MAX_PEERS;
            default -> "";
        };
    }
}
