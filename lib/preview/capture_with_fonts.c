#include "preview/capture_with_fonts.h"

#include "font/substitute.h"

bool vfd_shoot(vfd_job *job, vfd_shot shot, vfd_film *film)
{
    vfd_stand_ins *stand_ins = vfd_stand_ins_open(job);
    shot.hooks = (vfd_sim_hooks){.stand_in = vfd_stand_ins_draw, .context = stand_ins};
    const bool ok = vfd_film_shoot(job, &shot, film);
    vfd_stand_ins_close(stand_ins);
    return ok;
}
