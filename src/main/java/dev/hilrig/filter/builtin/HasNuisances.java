package dev.hilrig.filter.builtin;

/** A filter that can carry sensor states for its caller. All built-in filters can; a plug-in cannot. */
public interface HasNuisances {
    Nuisances nuisances();
}
