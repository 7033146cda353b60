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

    /** The peer to drop to make room for a new one; null if all must stay. */
    @Nullable
    Peer evictable(long nowUs) {
        Peer evictable = null;
        for (Peer peer : all) {
            boolean sentOnlyJunk = !peer.persistent && !peer.hasSentFrame;
            boolean isTarget = peer.persistent && peer.address != null;
            if ((sentOnlyJunk || (!isTarget && nowUs - peer.heardUs > PEER_TIMEOUT_US))
                    && (evictable == null || peer.heardUs < evictable.heardUs)) {
                evictable = peer;
            }
        }
        return evictable;
    }

    /** Names the vehicle, and the peer from which it has just been heard, if that is known. */
    void follow(long nowUs, int systemId, int componentId, @Nullable Peer sender) {
        int id = id(systemId, componentId);
        if (id != vehicleId) {
            vehicleId = id;
            vehicle = sender;
            vehicleHeardUs = nowUs;
        }
    }

    /** Whether to accept this frame. While the vehicle is alive, only its own peer may send frames with its ids. */
    boolean admit(long nowUs, Peer peer, Frame frame) {
        if (id(frame.systemId(), frame.componentId()) != vehicleId) {
            // RADIO_STATUS from another peer is not about the vehicle's link, and would wrongly lower its rates.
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
        return !vehicleIsAlive(nowUs) && (peer.persistent || isAlive(nowUs, peer));
    }

    static boolean isAlive(long nowUs, Peer peer) {
        return peer.hasSentFrame && nowUs - peer.heardUs <= PEER_TIMEOUT_US;
    }

    private boolean vehicleIsAlive(long nowUs) {
        return vehicle != null && nowUs - vehicleHeardUs <= VEHICLE_TIMEOUT_US;
    }

    private static int id(int systemId, int componentId) {
        return systemId << 8 | componentId;
    }
}
