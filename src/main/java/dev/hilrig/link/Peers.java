package dev.hilrig.link;

import dev.hilrig.mavlink.Frame;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A link's peers, and which of them is the vehicle. It reads no clock. */
final class Peers {
    static final int MAX_PEERS = 16;

    /** Three missed heartbeats, after which the vehicle may come back from another address. */
    static final long VEHICLE_TIMEOUT_US = 3_000_000;

    /** After this silence a UDP peer is no longer written to, and any peer may have to make room for a new one. */
    static final long PEER_TIMEOUT_US = 10_000_000;

    private static final int NOBODY = -1;
    private static final int RADIO_STATUS = 109;

    private final List<Peer> all = new ArrayList<>();
    private int vehicleId = NOBODY;
    private @Nullable Peer vehicle;
    private long vehicleHeardUs;

    int size() {
        return all.size();
    }

    Peer get(int index) {
        return all.get(index);
    }

    boolean isFull() {
        return all.size() >= MAX_PEERS;
    }

    void add(Peer peer) {
        all.add(peer);
    }

    boolean remove(Peer peer) {
        if (peer == vehicle) {
            vehicle = null;
        }
        return all.remove(peer);
    }

    @Nullable
    Peer at(InetSocketAddress address) {
        for (int i = 0; i < all.size(); i++) {
            if (address.equals(all.get(i).address)) {
                return all.get(i);
            }
        }
        return null;
    }

    /** The peer that can best be spared for a new one, if any can. */
    @Nullable
    Peer spare(long nowUs) {
        Peer spare = null;
        for (Peer peer : all) {
            boolean sentOnlyJunk = !peer.standing && !peer.hasSpoken;
            boolean isTarget = peer.standing && peer.address != null;
            if ((sentOnlyJunk || (!isTarget && nowUs - peer.heardUs > PEER_TIMEOUT_US))
                    && (spare == null || peer.heardUs < spare.heardUs)) {
                spare = peer;
            }
        }
        return spare;
    }

    /** Names the vehicle, and the peer from which it has just been heard, if that is known. */
    void follow(long nowUs, int systemId, int componentId, @Nullable Peer speaker) {
        int id = id(systemId, componentId);
        if (id != vehicleId) {
            vehicleId = id;
            vehicle = speaker;
            vehicleHeardUs = nowUs;
        }
    }

    /** Whether this peer may say this: only the vehicle's own speaks in its name, while it is alive. */
    boolean admit(long nowUs, Peer peer, Frame frame) {
        if (id(frame.systemId(), frame.componentId()) != vehicleId) {
            // A radio elsewhere says nothing of the vehicle's link, and would slow it down.
            return frame.messageId() != RADIO_STATUS || peer == vehicle || !vehicleIsAlive(nowUs);
        }
        if (peer != vehicle && vehicleIsAlive(nowUs)) {
            return false;
        }
        vehicle = peer;
        vehicleHeardUs = nowUs;
        return true;
    }

    /** Whether outbound frames go to this peer: to the vehicle alone while it is alive, else to all who might listen. */
    boolean isRecipient(long nowUs, Peer peer) {
        if (peer == vehicle) {
            return true;
        }
        return !vehicleIsAlive(nowUs) && (peer.standing || (peer.hasSpoken && nowUs - peer.heardUs <= PEER_TIMEOUT_US));
    }

    private boolean vehicleIsAlive(long nowUs) {
        return vehicle != null && nowUs - vehicleHeardUs <= VEHICLE_TIMEOUT_US;
    }

    private static int id(int systemId, int componentId) {
        return systemId << 8 | componentId;
    }
}
