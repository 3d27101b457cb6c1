/** What both ends of a connection need, besides the messages. None of it is API. */
@NullMarked
package dev.keygram.proto.internal;

import org.jspecify.annotations.NullMarked;
