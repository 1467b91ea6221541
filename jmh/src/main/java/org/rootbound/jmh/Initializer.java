package org.rootbound.jmh;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Tells NullAway, which knows this name, that JMH runs a method before any benchmark. */
@Target(ElementType.METHOD)
@interface Initializer {}
