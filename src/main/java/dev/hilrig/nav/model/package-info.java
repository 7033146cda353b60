/** The values that go into and come out of a navigator: its tuning, its estimate, aid statuses and findings. */
@NullMarked
package dev.hilrig.nav.model;

import org.jspecify.annotations.NullMarked;
