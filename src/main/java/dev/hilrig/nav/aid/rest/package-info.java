/** Zero-velocity and zero-rate updates while the vehicle stands still. */
@NullMarked
package dev.hilrig.nav.aid.rest;

import org.jspecify.annotations.NullMarked;
