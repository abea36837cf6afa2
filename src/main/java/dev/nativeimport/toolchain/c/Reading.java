package dev.nativeimport.toolchain.c;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.toolchain.Provenance;
import java.util.Map;
import java.util.Set;

/**
 * What a linked library offers.
 *
 * @param wanted the glue that it should have. A function whose shim it lacks is left out of {@code api}.
 * @param judged the qualified names of the functions and globals that {@code api} binds or gives a reason for
 * @param typedefs the types that glue asked about, by the qualified names of their typedefs
 * @param ofClasses the same for classes, enums and their members
 * @param missed the glue that its classes would have had, if it had not been refused
 */
record Reading(
        GluedUnits compiled,
        Library library,
        Api api,
        Glue wanted,
        Set<String> judged,
        Map<String, Type> typedefs,
        Set<String> ofClasses,
        Map<String, Provenance> provenances,
        Set<Piece> missed) {}
