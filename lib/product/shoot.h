/* Films of a product, with installed fonts standing in for the module's built-in glyphs. */
#ifndef VFD_PRODUCT_SHOOT_H
#define VFD_PRODUCT_SHOOT_H

#include "sim/film.h"

/* As vfd_film_shoot(), but it sets the shot's hooks itself. */
bool vfd_shoot(vfd_job *job, vfd_shot shot, vfd_film *film);

#endif
