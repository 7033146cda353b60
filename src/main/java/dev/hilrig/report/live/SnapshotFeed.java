package dev.hilrig.report.live;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.hilrig.config.Json;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.report.html.Plots;
import dev.hilrig.signal.Track;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Sends snapshots and the track to the browsers, on the page's own thread. Each message stands alone, so a browser that
 * has not taken the last ones simply misses this one.
 */
final class SnapshotFeed {
    private static final long LARGEST_BACKLOG_BYTES = 1 << 20;
    private static final int SNAPSHOTS_PER_TRACK = 5;

    private final List<Channel> viewers = new ArrayList<>();
    private final Track estimates = new Track();
    private final Track fixes = new Track();
    private final LocalFrame map = new LocalFrame();
    private long snapshots;

    void add(Channel viewer) {
        viewers.add(viewer);
        viewer.closeFuture().addListener(closed -> viewers.remove(viewer));
    }

    void publish(Snapshot snapshot) {
        extend(fixes, snapshot.fix());
        extend(estimates, snapshot.position());
        if (!viewers.isEmpty()) {
            send(snapshot);
            if (snapshots++ % SNAPSHOTS_PER_TRACK == 0) {
                send(List.of(
                        Plots.GroundTrack.of(Track.TrackSource.GPS, fixes),
                        Plots.GroundTrack.of(Track.TrackSource.ESTIMATE, estimates)));
            }
        }
    }

    private void extend(Track track, Geodetic place) {
        if (Double.isFinite(place.latRad + place.lonRad)) {
            if (!map.origin().isFinite()) {
                map.moveTo(new Geodetic().set(place.latRad, place.lonRad, 0));
            }
            Vec3 nedM = map.toNed(place, new Vec3());
            track.add(0, nedM.x, nedM.y);
        }
    }

    private void send(Object message) {
        try {
            String json = Json.MAPPER.writeValueAsString(message);
            for (Channel viewer : List.copyOf(viewers)) {
                if (viewer.isWritable()) {
                    viewer.writeAndFlush(new TextWebSocketFrame(json));
                } else if (viewer.bytesBeforeWritable() > LARGEST_BACKLOG_BYTES) {
                    // Only a peer that pings and never reads the answers gets this far behind.
                    viewer.pipeline().firstContext().close();
                }
            }
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
